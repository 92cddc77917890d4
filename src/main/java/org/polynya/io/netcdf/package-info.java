/** NetCDF files. The libraries behind these classes are loaded only when a file is opened. */
package org.polynya.io.netcdf;
