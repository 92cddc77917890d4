/** The Arakawa C-grid: levels, metrics, masks and partial cells. */
package org.polynya.grid;
