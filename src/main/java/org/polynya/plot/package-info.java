/** Pictures, drawn with JFreeChart and without a display. */
package org.polynya.plot;
