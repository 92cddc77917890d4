/** The free surface and the non-hydrostatic pressure, which make the flow obey continuity. */
package org.polynya.ocean.pressure;
