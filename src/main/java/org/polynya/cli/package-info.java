/** The command line. */
package org.polynya.cli;
