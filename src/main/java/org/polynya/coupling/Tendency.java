package org.polynya.coupling;

import org.polynya.parallel.Tile;

/** A source term of a tracer or of a velocity component. */
@FunctionalInterface
public interface Tendency {
    /**
     * Adds the rate of change at one level, inside a tile task. It must be 0 on land. A tracer's is needed in the
     * tile's own cells; a velocity's one cell into the halo as well.
     */
    void add(Tile tile, int k, double[] rate);
}
