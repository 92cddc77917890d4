/** Namelists, parameter declarations, build options and the report of what is wrong with them. */
package org.polynya.config;
