package org.polynya.coupling;

import org.polynya.parallel.Tile;

/** A flow that carries tracers in addition to the resolved one. */
@FunctionalInterface
public interface EddyVelocity {
    /** Adds the velocity, m/s, to copies of a tile's u, v and w, which are given by level and include the halo. */
    void add(Tile tile, double[][] u, double[][] v, double[][] w);
}
