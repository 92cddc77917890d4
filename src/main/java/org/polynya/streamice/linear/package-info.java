/** Solvers for a vector unknown at the corners of cells: conjugate gradients, multigrid and Anderson's mixing. */
package org.polynya.streamice.linear;
