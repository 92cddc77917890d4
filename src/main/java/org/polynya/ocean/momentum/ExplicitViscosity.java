package org.polynya.ocean.momentum;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.polynya.ocean.ExplicitMixing;

/** Finds the viscosities that bound the time step. */
public final class ExplicitViscosity {
    private ExplicitViscosity() {}

    public static ExplicitMixing of(MomentumSettings settings) {
        ToDoubleFunction<ViscositySettings.Order> largest =
                order -> settings.viscous ? Math.max(order.atCentres(), order.atCorners()) : 0;
        boolean explicit = settings.viscous && !settings.implicitViscosity;
        return new ExplicitMixing(
                largest.applyAsDouble(settings.lateral.laplacian),
                largest.applyAsDouble(settings.lateral.biharmonic),
                Arrays.stream(settings.verticalViscosity)
                        .map(value -> explicit ? value : 0)
                        .toArray());
    }
}
