/** Output as NetCDF files that follow the CF conventions. */
package org.polynya.io.cf;
