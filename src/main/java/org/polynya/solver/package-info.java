/** Linear solvers on tiled fields. */
package org.polynya.solver;
