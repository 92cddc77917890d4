package org.polynya.model;

import java.util.function.ToDoubleFunction;
import org.polynya.coupling.Context;
import org.polynya.coupling.InstabilityException;
import org.polynya.coupling.OceanState;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** Stops a run whose solution has blown up. Any runaway reaches the sea surface within a step or two. */
final class StabilityWatch {
    /** No ocean's elevation in m, or surface temperature in degC, comes near this. */
    private static final double ABSURD = 1e4;

    private final Context context;
    private final ToDoubleFunction<Tile> largest;

    StabilityWatch(Context context, OceanState state) {
        this.context = context;
        largest = tile ->
                Math.max(Planes.maxAbs(tile, state.eta.at(tile)), Planes.maxAbs(tile, state.theta.values.at(tile)));
    }

    void check() {
        if (!(context.domain().max(largest) < ABSURD)) {
            throw new InstabilityException("the solution blew up in iteration "
                    + context.clock().iteration() + "; a shorter time step may cure it");
        }
    }
}
