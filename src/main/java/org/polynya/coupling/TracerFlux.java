package org.polynya.coupling;

import org.polynya.parallel.Tile;

/** A parameterised flux of a tracer, in tracer units times m3/s. It is asked for inside a tile task, from the top down. */
public interface TracerFlux {
    /** Adds the eastward and northward fluxes through the faces of the tile's own cells at level {@code k}. */
    default void addLateral(Tile tile, int k, double[] fluxX, double[] fluxY) {}

    /** Adds the upward flux through the top of level {@code k}, for {@code k} from 1. It must be 0 at closed faces. */
    default void addVertical(Tile tile, int k, double[] flux) {}

    /** False if {@link #addLateral} never adds anything, which saves work. */
    default boolean isLateral() {
        return true;
    }

    /** Whether diagnostics count the vertical flux as diffusion; if not, its package reports it. */
    default boolean isDiffusive() {
        return true;
    }
}
