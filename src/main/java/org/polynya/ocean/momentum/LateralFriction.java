package org.polynya.ocean.momentum;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import jdk.incubator.vector.DoubleVector;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.parallel.Field;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** Laplacian and biharmonic friction on one velocity component, with the drag of no-slip walls. */
final class LateralFriction {
    /** Width over distance of the links from a face to its neighbours: through the centre ahead, and the near corner. */
    record Links(Field throughCentre, Field throughCorner) {
        /** Zonal links are scaled by {@code zonalMixingScale} to a power. */
        static Links of(Grid grid, Axis axis, double power) {
            Axis other = grid.other(axis);
            ToDoubleBiFunction<Tile, Integer> scale =
                    (tile, p) -> StrictMath.pow(axis.zonalMixingScale.at(tile)[p], power);
            return new Links(
                    grid.derive((tile, p) -> other.cellLength.at(tile)[p]
                            * axis.perCellLength.at(tile)[p]
                            * (axis.isX() ? scale.applyAsDouble(tile, p) : 1)),
                    grid.derive((tile, p) -> axis.cornerSpacing.at(tile)[p]
                            * other.perCornerSpacing.at(tile)[p]
                            * (axis.isX() ? 1 : scale.applyAsDouble(tile, p))));
        }
    }

    /** The links of the Laplacian friction, of each stage of the biharmonic one, and with no zonal scaling. */
    record Geometry(Links laplacian, Links biharmonic, Links plain) {
        static Geometry of(Grid grid, Axis axis) {
            Links plain = Links.of(grid, axis, 0);
            return grid.settings.cosinePower == 0
                    ? new Geometry(plain, plain, plain)
                    : new Geometry(Links.of(grid, axis, 1), Links.of(grid, axis, 0.5), plain);
        }
    }

    private final ViscositySettings settings;
    private final Level level;
    private final Axis axis;
    private final Geometry geometry;
    private final ViscosityClosure atCentres;
    private final ViscosityClosure atCorners;
    private final double[] curvature;
    private final double[] ones;

    LateralFriction(
            ViscositySettings settings,
            Level level,
            Axis axis,
            Geometry geometry,
            ViscosityClosure atCentres,
            ViscosityClosure atCorners) {
        this.settings = settings;
        this.level = level;
        this.axis = axis;
        this.geometry = geometry;
        this.atCentres = atCentres;
        this.atCorners = atCorners;
        curvature = level.grid.domain.plane();
        ones = level.grid.domain.plane();
        Arrays.fill(ones, 1);
    }

    void add(double[] rate) {
        double[] velocity = level.velocity(axis);
        if (settings.laplacian.acts()) {
            addStressDivergence(1, velocity, geometry.laplacian(), atCentres.laplacian, atCorners.laplacian, rate, 1);
            addWallDrag(1, velocity, geometry.laplacian(), atCorners.laplacian, rate, 1);
        }
        if (settings.biharmonic.acts()) {
            int from = level.from(2);
            int to = level.to(2);
            Planes.fill(curvature, 0, from, to);
            addStressDivergence(
                    1, velocity, geometry.biharmonic(), level.grid.cells.inside.at(level.tile), ones, curvature, 2);
            Planes.product(1, curvature, axis.faces.inside.at(level.tile), curvature, from, to);
            addWallDrag(1, velocity, geometry.plain(), ones, curvature, 2);
            addStressDivergence(
                    -1, curvature, geometry.biharmonic(), atCentres.biharmonic, atCorners.biharmonic, rate, 1);
            addWallDrag(-1, curvature, geometry.biharmonic(), atCorners.biharmonic, rate, 1);
        }
    }

    private void addStressDivergence(
            double sign,
            double[] value,
            Links links,
            double[] centreViscosity,
            double[] cornerViscosity,
            double[] rate,
            int ring) {
        Tile tile = level.tile;
        double[] centreLink = links.throughCentre().at(tile);
        double[] cornerLink = links.throughCorner().at(tile);
        double[] centreOpen = level.grid.cells.fraction.at(tile, level.k);
        double[] cornerOpen = level.cornerFraction;
        double[] perArea = axis.faces.perArea.at(tile);
        double[] perFraction = axis.faces.perFraction.at(tile, level.k);
        int along = axis.along;
        int across = axis.across;
        for (int p = level.from(ring), end = level.to(ring); p < end; p += LANES) {
            DoubleVector here = at(value, p);
            int back = p - along;
            int side = p + across;
            DoubleVector ahead = at(value, p + along)
                    .sub(here)
                    .mul(at(centreLink, p).mul(at(centreOpen, p)).mul(at(centreViscosity, p)));
            DoubleVector behind = at(value, back)
                    .sub(here)
                    .mul(at(centreLink, back).mul(at(centreOpen, back)).mul(at(centreViscosity, back)));
            DoubleVector far = at(value, side)
                    .sub(here)
                    .mul(at(cornerLink, side).mul(at(cornerOpen, side)).mul(at(cornerViscosity, side)));
            DoubleVector near = at(value, p - across)
                    .sub(here)
                    .mul(at(cornerLink, p).mul(at(cornerOpen, p)).mul(at(cornerViscosity, p)));
            put(
                    rate,
                    p,
                    ahead.add(behind)
                            .add(far.add(near))
                            .mul(at(perFraction, p).mul(at(perArea, p)).mul(sign))
                            .add(at(rate, p)));
        }
    }

    /** The part of a face's side that is wall, not water, holds the flow back. */
    private void addWallDrag(double sign, double[] value, Links links, double[] viscosity, double[] rate, int ring) {
        if (settings.wallFactor == 0) {
            return;
        }
        Tile tile = level.tile;
        double[] link = links.throughCorner().at(tile);
        double[] open = level.fraction(axis);
        double[] cornerOpen = level.cornerFraction;
        double[] perArea = axis.faces.perArea.at(tile);
        double[] perFraction = axis.faces.perFraction.at(tile, level.k);
        double factor = -sign * settings.wallFactor;
        int across = axis.across;
        for (int p = level.from(ring), end = level.to(ring); p < end; p += LANES) {
            DoubleVector near =
                    at(open, p).sub(at(cornerOpen, p)).mul(at(link, p)).mul(at(viscosity, p));
            DoubleVector far = at(open, p)
                    .sub(at(cornerOpen, p + across))
                    .mul(at(link, p + across))
                    .mul(at(viscosity, p + across));
            put(
                    rate,
                    p,
                    near.add(far)
                            .mul(at(value, p))
                            .mul(at(perFraction, p).mul(at(perArea, p)).mul(factor))
                            .add(at(rate, p)));
        }
    }
}
