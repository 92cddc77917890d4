package org.polynya.ocean.momentum;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.most;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.parallel.Planes;

/** The Coriolis force on one velocity component, and the curvature terms of a spherical grid. */
final class RotationTerms {
    private final MomentumSettings settings;
    private final Level level;
    private final Axis axis;
    private final Axis other;

    /** The force is f v on u, and -f u on v. */
    private final double sign;

    private final double[] force;

    RotationTerms(MomentumSettings settings, Level level, Axis axis) {
        this.settings = settings;
        this.level = level;
        this.axis = axis;
        other = level.grid.other(axis);
        sign = axis.isX() ? 1 : -1;
        force = level.grid.domain.plane();
    }

    void add(double[] rate) {
        if (settings.metricTerms) {
            addCurvature(level.velocity(axis), level.velocity(other), rate);
        }
        if (settings.coriolis && settings.wetPointCoriolis) {
            Planes.fill(force, 0, level.from(1), level.to(1));
            addCoriolis(level.velocity(other), force);
            addOverWetPoints(other.faces.mask.at(level.tile, level.k), rate);
        } else if (settings.coriolis) {
            addCoriolis(level.velocity(other), rate);
        }
        if (settings.horizontalCoriolis) {
            addHorizontalCoriolis(rate);
        }
    }

    private void addCoriolis(double[] cross, double[] rate) {
        double[] f = level.grid.coriolis.atCentres.at(level.tile);
        int along = axis.along;
        int across = axis.across;
        // Each cell's velocity is weighted by its own f, or by the mean f of the two cells.
        double own = sign * (settings.energyConservingCoriolis ? 0.25 : 0.125);
        double neighbour = sign * 0.25 - own;
        for (int p = level.from(1), end = level.to(1); p < end; p += LANES) {
            DoubleVector ahead = at(cross, p).add(at(cross, p + across));
            DoubleVector behind = at(cross, p - along).add(at(cross, p - along + across));
            DoubleVector fAhead = at(f, p).mul(own).add(at(f, p - along).mul(neighbour));
            DoubleVector fBehind = at(f, p - along).mul(own).add(at(f, p).mul(neighbour));
            put(rate, p, ahead.mul(fAhead).add(behind.mul(fBehind)).add(at(rate, p)));
        }
    }

    private void addOverWetPoints(double[] wet, double[] rate) {
        int along = axis.along;
        int across = axis.across;
        for (int p = level.from(1), end = level.to(1); p < end; p += LANES) {
            DoubleVector count =
                    at(wet, p).add(at(wet, p + across)).add(at(wet, p - along)).add(at(wet, p - along + across));
            put(rate, p, at(force, p).mul(4).div(most(count, all(1))).add(at(rate, p)));
        }
    }

    /** The zonal flow adds u tan(latitude) / radius to the Coriolis parameter. */
    private void addCurvature(double[] velocity, double[] cross, double[] rate) {
        double[] curvature = axis.curvature.at(level.tile);
        int along = axis.along;
        int across = axis.across;
        double ownIsZonal = axis.isX() ? 1 : 0;
        for (int p = level.from(1), end = level.to(1); p < end; p += LANES) {
            DoubleVector crossMean = at(cross, p)
                    .add(at(cross, p + across))
                    .add(at(cross, p - along).add(at(cross, p - along + across)))
                    .mul(0.25);
            DoubleVector zonal = at(velocity, p).mul(ownIsZonal).add(crossMean.mul(1 - ownIsZonal));
            put(rate, p, zonal.mul(crossMean).mul(at(curvature, p).mul(sign)).add(at(rate, p)));
        }
    }

    /** Rising water is turned westward. */
    private void addHorizontalCoriolis(double[] rate) {
        Grid grid = level.grid;
        double[] f = grid.coriolis.horizontal.at(level.tile);
        double[] eastward = (axis.isX() ? grid.angleCos : grid.angleSin).at(level.tile);
        double[] top = level.state.w.at(level.tile, level.k);
        double[] bottom = grid.levelOrZero(level.state.w, level.tile, level.k + 1);
        int along = axis.along;
        for (int p = level.from(1), end = level.to(1); p < end; p += LANES) {
            DoubleVector ahead = at(top, p).add(at(bottom, p)).mul(at(f, p)).mul(at(eastward, p));
            DoubleVector behind = at(top, p - along)
                    .add(at(bottom, p - along))
                    .mul(at(f, p - along))
                    .mul(at(eastward, p - along));
            put(rate, p, ahead.add(behind).mul(-0.25 * sign).add(at(rate, p)));
        }
    }
}
