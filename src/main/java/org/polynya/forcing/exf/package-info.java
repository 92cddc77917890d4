/** External forcing: the files of data.exf, interpolated in time and space, and the bulk formulae over open water. */
package org.polynya.forcing.exf;
