package org.polynya.ocean.pressure;

import org.polynya.grid.Grid;
import org.polynya.grid.Operators;
import org.polynya.parallel.Tile;

/** The net lateral outflow of volume from the cells of a level. Each thread needs its own. */
final class Divergence {
    private final Grid grid;
    private final double[] fluxX;
    private final double[] fluxY;

    Divergence(Grid grid) {
        this.grid = grid;
        fluxX = grid.domain.plane();
        fluxY = grid.domain.plane();
    }

    /** {@code target += factor * weight * outflow}, with the outflow in m3/s, in the tile's own cells. */
    void add(Tile tile, int k, double[] u, double[] v, double factor, double[] weight, double[] target) {
        Operators.transport(grid, grid.x, tile, k, u, fluxX, tile.from(0), tile.to(0));
        Operators.transport(grid, grid.y, tile, k, v, fluxY, tile.from(0), tile.to(1));
        Operators.addOutflow(tile, factor, weight, fluxX, fluxY, target, tile.from(0), tile.to(0));
    }

    /** A plane that is free until the next call of {@link #add}. */
    double[] spare() {
        return fluxX;
    }
}
