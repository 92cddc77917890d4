/** Time stepping that momentum and tracers share. */
package org.polynya.ocean.stepping;
