package org.polynya.ocean.momentum;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.grid.Levels;
import org.polynya.parallel.Planes;
import org.polynya.seawater.SeawaterSettings;

/** Integrates the weight of the density anomaly downward, a level at a time. Pressures are over density, m2/s2. */
final class HydrostaticPressure {
    /** At the centres of the level, with the load on the surface but without its elevation. */
    final double[] atCentres;

    private final Level level;
    private final boolean finiteVolume;
    private final double buoyancyPerDensity;
    private final double surfaceGravity;
    private final double[] atFace;

    HydrostaticPressure(Level level, boolean finiteVolume, SeawaterSettings seawater, double surfaceGravity) {
        this.level = level;
        this.finiteVolume = finiteVolume;
        this.surfaceGravity = surfaceGravity;
        buoyancyPerDensity = seawater.gravity / seawater.density;
        atCentres = level.grid.domain.plane();
        atFace = level.grid.domain.plane();
    }

    /** Moves down to the present level, and stores the whole pressure in the ocean's state. */
    void descend() {
        Levels levels = level.grid.levels;
        int k = level.k;
        if (k == 0) {
            Planes.fill(atFace, 0, level.from(2), level.to(2));
        }
        double upper = finiteVolume ? 0.5 * levels.thickness[k] : (k == 0 ? 1 : 0.5) * levels.spacing[k];
        double lower = 0.5 * (finiteVolume ? levels.thickness[k] : levels.spacing[k + 1]);
        integrate(
                level.state.density.at(level.tile, k),
                upper * buoyancyPerDensity,
                lower * buoyancyPerDensity,
                level.state.pressure.at(level.tile, k));
    }

    private void integrate(double[] density, double upper, double lower, double[] total) {
        double[] load = level.state.surfaceLoad.at(level.tile);
        double[] eta = level.state.eta.at(level.tile);
        for (int p = level.from(2), end = level.to(2); p < end; p += LANES) {
            DoubleVector centre = at(density, p).mul(upper).add(at(atFace, p));
            DoubleVector loaded = centre.add(at(load, p));
            put(atFace, p, at(density, p).mul(lower).add(centre));
            put(atCentres, p, loaded);
            put(total, p, at(eta, p).mul(surfaceGravity).add(loaded));
        }
    }
}
