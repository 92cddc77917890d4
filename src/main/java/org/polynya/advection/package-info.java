/** Advection schemes, written once for x, y and the vertical, and shared by ocean and ice. */
package org.polynya.advection;
