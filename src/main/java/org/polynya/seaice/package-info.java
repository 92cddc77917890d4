/** Sea ice on the C-grid: its state, its step, and what the dynamics and the thermodynamics share. */
package org.polynya.seaice;
