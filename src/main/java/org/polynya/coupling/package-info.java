/** Where the physics packages meet: shared state, and the small interfaces through which they act on one another. */
package org.polynya.coupling;
