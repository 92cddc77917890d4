package org.polynya.ocean.tracer;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.advection.FaceFlow;
import org.polynya.advection.LateralAdvection;
import org.polynya.advection.VerticalAdvection;
import org.polynya.coupling.OpenBoundaries;
import org.polynya.coupling.Tracer;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.parallel.Tile;

/**
 * The advective tendency of a tracer in a tile. Every direction takes away the tracer times the flow's divergence in
 * that direction, so that a uniform tracer stays uniform. Each thread needs its own.
 */
final class TracerAdvection {
    private final Grid grid;
    private final TracerFlow flow;
    private final OpenBoundaries boundaries;
    private final double[] steps;
    private final LateralAdvection lateral;
    private final VerticalAdvection vertical;
    private final double[] flux;
    private final double[] afterX;

    /** The vertical flow and flux at the top and at the bottom of a level, in turn. */
    private final FaceFlow[] verticalFlow;

    private final double[][] verticalFlux;

    TracerAdvection(Grid grid, TracerFlow flow, OpenBoundaries boundaries, double[] steps) {
        this.grid = grid;
        this.flow = flow;
        this.boundaries = boundaries;
        this.steps = steps;
        lateral = new LateralAdvection(grid.domain);
        vertical = new VerticalAdvection(grid);
        flux = grid.domain.plane();
        afterX = grid.domain.plane();
        verticalFlow = new FaceFlow[] {new FaceFlow(grid.domain), new FaceFlow(grid.domain)};
        verticalFlux = grid.domain.planes(2);
    }

    /** For a split scheme: steps every level along x and then along y, into {@code out}. */
    void stepLaterally(Tile tile, Tracer tracer, TracerScheme scheme, double[][] out) {
        for (int k = 0; k < grid.wetLevels(tile); k++) {
            double[] values = tracer.values.at(tile, k);
            alongAxis(tile, k, tracer, scheme, grid.x, values, steps[k], values, afterX, scheme.lateral().reach);
            alongAxis(tile, k, tracer, scheme, grid.y, afterX, steps[k], afterX, out[k], 0);
        }
    }

    /** Sets the tendency of a level; levels must come from the top down. {@code stepped} is from {@link #stepLaterally}. */
    void findRate(Tile tile, int k, Tracer tracer, TracerScheme scheme, double[][] stepped, double[] rate) {
        double[] values = tracer.values.at(tile, k);
        int from = tile.from(0);
        int to = tile.to(0);
        if (scheme.split()) {
            findChange(values, stepped[k], 1 / steps[k], rate, from, to);
        } else {
            alongAxis(tile, k, tracer, scheme, grid.x, values, 1, grid.zero, rate, 0);
            alongAxis(tile, k, tracer, scheme, grid.y, values, 1, rate, rate, 0);
        }
        int top = k % 2;
        int bottom = 1 - top;
        boolean last = k + 1 == grid.wetLevels(tile);
        if (!last) {
            flow.throughTop(tile, k + 1, steps[k + 1], verticalFlow[bottom]);
            vertical.flux(
                    scheme.vertical(),
                    tile,
                    k + 1,
                    verticalFlow[bottom],
                    scheme.split() ? stepped : tracer.values.column(tile),
                    verticalFlux[bottom]);
        }
        converge(
                tile,
                k,
                1,
                values,
                k == 0 ? grid.zero : verticalFlux[top],
                last ? grid.zero : verticalFlux[bottom],
                k == 0 ? grid.zero : verticalFlow[top].transport,
                last ? grid.zero : verticalFlow[bottom].transport,
                0,
                rate,
                rate,
                0);
    }

    private static void findChange(double[] before, double[] after, double perStep, double[] rate, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(rate, p, at(after, p).sub(at(before, p)).mul(perStep));
        }
    }

    /** {@code out = base + factor * (tendency from advecting values along one axis)}, with {@code ring} rows of halo. */
    private void alongAxis(
            Tile tile,
            int k,
            Tracer tracer,
            TracerScheme scheme,
            Axis axis,
            double[] values,
            double factor,
            double[] base,
            double[] out,
            int ring) {
        int from = tile.from(ring);
        int to = tile.to(axis.isX() ? ring : ring + 1);
        FaceFlow faces = flow.through(axis, tile, k, scheme.lateral().needsExtrapolation() ? 0 : steps[k], from, to);
        lateral.flux(scheme.lateral(), axis, tile, axis.faces.mask.at(tile, k), faces, values, flux, from, to);
        boundaries.correctFlux(tile, tracer, axis, faces.transport, values, flux);
        converge(
                tile,
                k,
                factor,
                tracer.values.at(tile, k),
                flux,
                flux,
                faces.transport,
                faces.transport,
                axis.along,
                base,
                out,
                ring);
    }

    private void converge(
            Tile tile,
            int k,
            double factor,
            double[] values,
            double[] fluxAhead,
            double[] fluxBehind,
            double[] flowAhead,
            double[] flowBehind,
            int step,
            double[] base,
            double[] out,
            int ring) {
        double[] perArea = grid.cells.perArea.at(tile);
        double[] perFraction = grid.cells.perFraction.at(tile, k);
        double[] inside = grid.cells.inside.at(tile);
        double perThickness = factor * grid.levels.perThickness[k];
        for (int p = tile.from(ring), end = tile.to(ring); p < end; p += LANES) {
            DoubleVector loss = at(fluxAhead, p + step)
                    .sub(at(fluxBehind, p))
                    .sub(at(flowAhead, p + step).sub(at(flowBehind, p)).mul(at(values, p)));
            DoubleVector weight =
                    at(perFraction, p).mul(perThickness).mul(at(perArea, p)).mul(at(inside, p));
            put(out, p, at(base, p).sub(loss.mul(weight)));
        }
    }
}
