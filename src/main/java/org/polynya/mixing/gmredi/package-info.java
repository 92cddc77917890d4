/** Mesoscale eddies: Redi's diffusion along isopycnals, and Gent and McWilliams' flattening of them. */
package org.polynya.mixing.gmredi;
