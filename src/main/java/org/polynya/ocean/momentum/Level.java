package org.polynya.ocean.momentum;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.least;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.coupling.OceanState;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.grid.Operators;
import org.polynya.parallel.Tile;

/** The level of a tile that a thread is working on, and what the terms of both velocity components share there. */
final class Level {
    final Grid grid;
    final OceanState state;

    /** Volume flux through western and southern faces, m3/s, by axis. */
    final double[][] transport;

    /** The open fraction at corners: the least of the four faces that meet there. */
    final double[] cornerFraction;

    Tile tile;
    int k;

    private final double[] kineticEnergy;
    private boolean hasKineticEnergy;

    Level(Grid grid, OceanState state) {
        this.grid = grid;
        this.state = state;
        tile = grid.domain.tiles().get(0);
        transport = grid.domain.planes(2);
        cornerFraction = grid.domain.plane();
        kineticEnergy = grid.domain.plane();
    }

    void moveTo(Tile nextTile, int level) {
        tile = nextTile;
        k = level;
        hasKineticEnergy = false;
        Operators.transport(grid, grid.x, tile, k, velocity(grid.x), transport[0], from(tile.halo), to(tile.halo));
        Operators.transport(grid, grid.y, tile, k, velocity(grid.y), transport[1], from(tile.halo), to(tile.halo));
        findCornerFraction(fraction(grid.x), fraction(grid.y));
    }

    private void findCornerFraction(double[] west, double[] south) {
        int north = tile.stride;
        for (int p = from(3), end = to(4); p < end; p += LANES) {
            put(
                    cornerFraction,
                    p,
                    least(least(at(west, p), at(west, p - north)), least(at(south, p), at(south, p - 1))));
        }
    }

    double[] velocity(Axis axis) {
        return state.along(axis).values.at(tile, k);
    }

    double[] fraction(Axis axis) {
        return axis.faces.fraction.at(tile, k);
    }

    int from(int ring) {
        return tile.from(ring);
    }

    int to(int ring) {
        return tile.to(ring);
    }

    /** At centres, m2/s2, weighted by the open fractions. It is computed when first asked for. */
    double[] kineticEnergy() {
        if (!hasKineticEnergy) {
            findKineticEnergy(
                    velocity(grid.x),
                    velocity(grid.y),
                    fraction(grid.x),
                    fraction(grid.y),
                    grid.cells.perFraction.at(tile, k));
            hasKineticEnergy = true;
        }
        return kineticEnergy;
    }

    private void findKineticEnergy(double[] u, double[] v, double[] openX, double[] openY, double[] perFraction) {
        int north = tile.stride;
        for (int p = from(3), end = to(3); p < end; p += LANES) {
            DoubleVector inX = at(u, p).mul(at(u, p))
                    .mul(at(openX, p))
                    .add(at(u, p + 1).mul(at(u, p + 1)).mul(at(openX, p + 1)));
            DoubleVector inY = at(v, p).mul(at(v, p))
                    .mul(at(openY, p))
                    .add(at(v, p + north).mul(at(v, p + north)).mul(at(openY, p + north)));
            put(kineticEnergy, p, inX.add(inY).mul(0.25).mul(at(perFraction, p)));
        }
    }
}
