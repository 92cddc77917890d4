package org.polynya.ocean.tracer;

import java.util.Arrays;
import org.polynya.ocean.ExplicitMixing;

/** Finds the diffusivities that bound the time step. */
public final class ExplicitDiffusivity {
    private ExplicitDiffusivity() {}

    public static ExplicitMixing of(TracerSettings settings) {
        double[] vertical = new double[settings.thetaDiffusivity.length];
        Arrays.setAll(
                vertical,
                k -> settings.implicitDiffusion
                        ? 0
                        : Math.max(settings.thetaDiffusivity[k], settings.saltDiffusivity[k]));
        return new ExplicitMixing(
                Math.max(settings.theta.diffusivity(), settings.salt.diffusivity()),
                Math.max(settings.theta.biharmonicDiffusivity(), settings.salt.biharmonicDiffusivity()),
                vertical);
    }
}
