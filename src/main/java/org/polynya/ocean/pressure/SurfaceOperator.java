package org.polynya.ocean.pressure;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;
import org.polynya.solver.SymmetricSystem;

/**
 * The five-point operator of the implicit free surface, scaled so that its largest link is 1. Its preconditioner is
 * a first-order approximation of the inverse, on the same five points.
 */
final class SurfaceOperator implements SymmetricSystem {
    /** A stencil: the links through western and southern faces, and the diagonal. */
    private record Stencil(Field west, Field south, Field centre) {
        Stencil(Domain domain) {
            this(domain.field(1), domain.field(1), domain.field(1));
        }

        void apply(Tile tile, double[] x, double[] out, int ring) {
            double[] inX = west.at(tile);
            double[] inY = south.at(tile);
            double[] diagonal = centre.at(tile);
            int north = tile.stride;
            for (int p = tile.from(ring), end = tile.to(ring); p < end; p += LANES) {
                DoubleVector zonal =
                        at(inX, p).mul(at(x, p - 1)).add(at(inX, p + 1).mul(at(x, p + 1)));
                DoubleVector meridional =
                        at(inY, p).mul(at(x, p - north)).add(at(inY, p + north).mul(at(x, p + north)));
                put(out, p, zonal.add(meridional).add(at(diagonal, p).mul(at(x, p))));
            }
        }
    }

    /** What the equation was multiplied by. */
    final double scale;

    private final Grid grid;
    private final Stencil operator;
    private final Stencil preconditioner;

    /** {@code storage} is the diagonal term per unit area, 1/m: 1 / (g dt^2), or 0 under a rigid lid. */
    SurfaceOperator(Grid grid, PressureSettings settings, double storage) {
        this.grid = grid;
        Domain domain = grid.domain;
        operator = new Stencil(domain);
        preconditioner = new Stencil(domain);
        double implicitShare = settings.implicitGradient * settings.implicitDivergence;
        double largest = domain.max(tile -> Math.max(
                findLinks(tile, grid.x, implicitShare, operator.west()),
                findLinks(tile, grid.y, implicitShare, operator.south())));
        scale = largest == 0 ? 1 : 1 / largest;
        domain.halo(operator.west(), operator.south()).exchange();
        domain.each(tile -> findDiagonal(tile, storage));
        domain.halo(operator.centre()).exchange();
        domain.each(tile -> findPreconditioner(tile, settings.offDiagonalFactor));
    }

    /** Gives the largest link. No link leads to a cell of an open boundary. */
    private double findLinks(Tile tile, Axis axis, double implicitShare, Field links) {
        double[] link = links.at(tile);
        double[] inside = grid.cells.inside.at(tile);
        tile.forEachCell(
                0,
                (i, j, p) -> link[p] = implicitShare
                        * axis.faceWidth.at(tile)[p]
                        * axis.faces.depth.at(tile)[p]
                        * axis.perSpacing.at(tile)[p]
                        * inside[p]
                        * inside[p - axis.along]);
        return Planes.maxAbs(tile, link);
    }

    private void findDiagonal(Tile tile, double storage) {
        double[] west = operator.west().at(tile);
        double[] south = operator.south().at(tile);
        Planes.scale(scale, west, west, tile.from(tile.halo), tile.to(tile.halo));
        Planes.scale(scale, south, south, tile.from(tile.halo), tile.to(tile.halo));
        tile.forEachCell(
                0,
                (i, j, p) -> operator.centre().at(tile)[p] = -(west[p]
                        + west[p + 1]
                        + south[p]
                        + south[p + tile.stride]
                        + scale * storage * grid.cells.area.at(tile)[p]));
    }

    private void findPreconditioner(Tile tile, double offDiagonalFactor) {
        double[] diagonal = operator.centre().at(tile);
        tile.forEachCell(2, (i, j, p) -> {
            double west = offDiagonalFactor * (diagonal[p] + diagonal[p - 1]);
            double south = offDiagonalFactor * (diagonal[p] + diagonal[p - tile.stride]);
            preconditioner.centre().at(tile)[p] = diagonal[p] == 0 ? 1 : 1 / diagonal[p];
            preconditioner.west().at(tile)[p] = west == 0 ? 0 : -operator.west().at(tile)[p] / (west * west);
            preconditioner.south().at(tile)[p] =
                    south == 0 ? 0 : -operator.south().at(tile)[p] / (south * south);
        });
    }

    @Override
    public void apply(Tile tile, Field x, Field out) {
        operator.apply(tile, x.at(tile), out.at(tile), 0);
    }

    @Override
    public void precondition(Tile tile, Field r, Field out) {
        preconditioner.apply(tile, r.at(tile), out.at(tile), 1);
    }

    @Override
    public int residualHalo() {
        return 2;
    }
}
