/** Brine from growing sea ice, which sinks through the mixed layer in plumes that the grid does not resolve. */
package org.polynya.mixing.saltplume;
