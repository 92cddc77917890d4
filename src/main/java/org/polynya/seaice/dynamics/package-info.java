/** The momentum balance of sea ice: one viscous-plastic rheology, and the solvers that share it. */
package org.polynya.seaice.dynamics;
