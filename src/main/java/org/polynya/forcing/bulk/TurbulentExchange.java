package org.polynya.forcing.bulk;

import org.polynya.parallel.Domain;

/** What a bulk formula finds for a batch, packed like it. Each slope is a derivative by the surface temperature. */
final class TurbulentExchange {
    /** Downward, W/m2. */
    final double[] sensibleHeat;

    final double[] sensibleSlope;

    /** The stress over the wind, kg/(m2 s). */
    final double[] drag;

    TurbulentExchange(Domain domain) {
        sensibleHeat = domain.plane();
        sensibleSlope = domain.plane();
        drag = domain.plane();
    }
}
