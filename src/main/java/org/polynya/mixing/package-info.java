/** Mixing that the grid does not resolve, and what its schemes share: stratification and the mixed layer. */
package org.polynya.mixing;
