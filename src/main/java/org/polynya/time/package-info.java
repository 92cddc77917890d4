/** The model's clock and calendar. */
package org.polynya.time;
