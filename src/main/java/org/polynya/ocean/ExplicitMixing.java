package org.polynya.ocean;

import org.polynya.ocean.momentum.ExplicitViscosity;
import org.polynya.ocean.tracer.ExplicitDiffusivity;

/**
 * The largest constant mixing coefficients that are stepped explicitly, and so bound the time step.
 *
 * @param vertical at the top of each level, m2/s; zeros if vertical mixing is implicit
 */
public record ExplicitMixing(double laplacian, double biharmonic, double[] vertical) {
    public static ExplicitMixing ofMomentum(OceanSettings settings) {
        return ExplicitViscosity.of(settings.momentum);
    }

    public static ExplicitMixing ofTracers(OceanSettings settings) {
        return ExplicitDiffusivity.of(settings.tracers);
    }
}
