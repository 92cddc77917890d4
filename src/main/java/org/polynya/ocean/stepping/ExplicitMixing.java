package org.polynya.ocean.stepping;

/**
 * The largest constant mixing coefficients that are stepped explicitly, and so bound the time step.
 *
 * @param vertical at the top of each level, m2/s; zeros if vertical mixing is implicit
 */
public record ExplicitMixing(double laplacian, double biharmonic, double[] vertical) {}
