package org.polynya.ocean.momentum;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.grid.Axis;
import org.polynya.parallel.Tile;

/** Centred advection of one velocity component in flux form. Each thread needs its own, and works from the top down. */
final class FluxFormAdvection {
    private final Level level;
    private final Axis axis;

    /** Upward flux of momentum through the top and the bottom of the level, m4/s2. */
    private double[] top;

    private double[] bottom;

    FluxFormAdvection(Level level, Axis axis) {
        this.level = level;
        this.axis = axis;
        top = level.grid.domain.plane();
        bottom = level.grid.domain.plane();
    }

    /** Sets {@code rate} to the advective acceleration. */
    void compute(double[] rate) {
        Tile tile = level.tile;
        int k = level.k;
        double[] velocity = level.velocity(axis);
        if (k == 0) {
            verticalFlux(level.state.w.at(tile), velocity, velocity, top);
        }
        double[] below = level.grid.levelOrZero(level.state.along(axis).values, tile, k + 1);
        verticalFlux(level.grid.levelOrZero(level.state.w, tile, k + 1), velocity, below, bottom);
        converge(velocity, level.transport[axis.number], level.transport[1 - axis.number], rate);
        double[] spare = top;
        top = bottom;
        bottom = spare;
    }

    private void verticalFlux(double[] w, double[] above, double[] below, double[] flux) {
        double[] area = level.grid.cells.area.at(level.tile);
        int along = axis.along;
        for (int p = level.from(1), end = level.to(1); p < end; p += LANES) {
            DoubleVector transport =
                    at(w, p).mul(at(area, p)).add(at(w, p - along).mul(at(area, p - along)));
            put(flux, p, transport.mul(at(above, p).add(at(below, p))).mul(0.25));
        }
    }

    private void converge(double[] velocity, double[] transport, double[] crossTransport, double[] rate) {
        double[] perArea = axis.faces.perArea.at(level.tile);
        double[] perFraction = axis.faces.perFraction.at(level.tile, level.k);
        double perThickness = level.grid.levels.perThickness[level.k];
        int along = axis.along;
        int across = axis.across;
        for (int p = level.from(1), end = level.to(1); p < end; p += LANES) {
            DoubleVector here = at(velocity, p);
            DoubleVector ahead = at(transport, p).add(at(transport, p + along)).mul(here.add(at(velocity, p + along)));
            DoubleVector behind = at(transport, p).add(at(transport, p - along)).mul(here.add(at(velocity, p - along)));
            DoubleVector far = at(crossTransport, p + across)
                    .add(at(crossTransport, p + across - along))
                    .mul(here.add(at(velocity, p + across)));
            DoubleVector near =
                    at(crossTransport, p).add(at(crossTransport, p - along)).mul(here.add(at(velocity, p - across)));
            DoubleVector outflow = ahead.sub(behind)
                    .add(far.sub(near))
                    .mul(0.25)
                    .add(at(top, p).sub(at(bottom, p)));
            put(rate, p, outflow.mul(at(perFraction, p).mul(-perThickness).mul(at(perArea, p))));
        }
    }
}
