package org.polynya.streamice;

import java.util.function.ToDoubleFunction;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** The size of a vector field, with both components of every node as its elements. */
final class NodeNorm {
    private final Domain domain;
    private final Field field;
    private final double order;
    private final ToDoubleFunction<Tile> largest = this::largest;
    private final ToDoubleFunction<Tile> powers = this::powers;

    /** An {@code order} below 1 stands for the largest magnitude. */
    NodeNorm(Domain domain, Field field, double order) {
        this.domain = domain;
        this.field = field;
        this.order = order;
    }

    double measure() {
        return order < 1 ? domain.max(largest) : StrictMath.pow(domain.sum(powers), 1 / order);
    }

    /** The indices of the first node with the largest element, or with one that is not finite. */
    String worstPlace() {
        double worst = domain.max(largest);
        int nx = domain.tiling().nx();
        double first = -domain.max(tile -> {
            for (int j = 0; j < tile.ny; j++) {
                for (int i = 0; i < tile.nx; i++) {
                    double size = Math.max(
                            Math.abs(field.at(tile, 0)[tile.index(i, j)]),
                            Math.abs(field.at(tile, 1)[tile.index(i, j)]));
                    if (size == worst || !Double.isFinite(size)) {
                        return -((tile.j0 + j) * nx + tile.i0 + i);
                    }
                }
            }
            return Double.NEGATIVE_INFINITY;
        });
        return IceLayout.name((int) first, nx);
    }

    private double largest(Tile tile) {
        return Math.max(Planes.maxAbs(tile, field.at(tile, 0)), Planes.maxAbs(tile, field.at(tile, 1)));
    }

    private double powers(Tile tile) {
        double sum = 0;
        for (double[] plane : field.column(tile)) {
            for (int j = 0; j < tile.ny; j++) {
                for (int p = tile.index(0, j); p < tile.index(tile.nx, j); p++) {
                    sum += StrictMath.pow(Math.abs(plane[p]), order);
                }
            }
        }
        return sum;
    }
}
