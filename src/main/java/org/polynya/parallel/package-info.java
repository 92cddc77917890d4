/** Tiles, fields, halo exchange, reproducible sums, threads and ranks. */
package org.polynya.parallel;
