package org.polynya.ocean.momentum;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import java.util.function.ToDoubleBiFunction;
import jdk.incubator.vector.DoubleVector;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** Width over distance of the links from a face to its neighbours: through the centre ahead, and the near corner. */
record Links(Field throughCentre, Field throughCorner) {
    /** The links of the Laplacian friction, of each stage of the biharmonic one, and with no zonal scaling. */
    record Geometry(Links laplacian, Links biharmonic, Links plain) {
        static Geometry of(Grid grid, Axis axis) {
            Links plain = Links.of(grid, axis, 0);
            return grid.settings.cosinePower == 0
                    ? new Geometry(plain, plain, plain)
                    : new Geometry(Links.of(grid, axis, 1), Links.of(grid, axis, 0.5), plain);
        }
    }

    /** Zonal links are scaled by {@code zonalMixingScale} to a power. */
    private static Links of(Grid grid, Axis axis, double power) {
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

    /** The part of a face's side that is wall, not water, holds the flow back; {@code slip} is 0 for a free slip. */
    void addWallDrag(Level level, Axis axis, double slip, double[] value, double[] viscosity, double[] rate, int ring) {
        if (slip == 0) {
            return;
        }
        Tile tile = level.tile;
        double[] link = throughCorner.at(tile);
        double[] open = axis.faces.restFraction.at(tile, level.k);
        double[] cornerOpen = level.restCornerFraction();
        double[] perArea = axis.faces.perArea.at(tile);
        double[] perFraction = axis.faces.perFraction.at(tile, level.k);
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
                            .mul(at(perFraction, p).mul(at(perArea, p)).mul(-slip))
                            .add(at(rate, p)));
        }
    }
}
