/** The monitor, and the diagnostics that users ask for in data.diagnostics. */
package org.polynya.diagnostics;
