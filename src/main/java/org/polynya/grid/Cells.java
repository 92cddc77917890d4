package org.polynya.grid;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/**
 * The control volumes around one position: cell centres, western faces or southern faces.
 *
 * <p>Equal planes of the three-dimensional fields are one array, which saves memory and cache. Do not write to them.
 */
public final class Cells {
    public final Position position;

    /** Horizontal area, m2. */
    public final Field area;

    public final Field perArea;

    /** The open fraction of each level's thickness: MITgcm's hFac. A non-linear free surface changes it in every step. */
    public final Field fraction;

    /** Its reciprocal; 0 on land. */
    public final Field perFraction;

    /** The open fraction with the surface at rest. */
    public final Field restFraction;
    /** 1 in water, 0 on land. */
    public final Field mask;

    /** Two-dimensional: 1 in water columns inside the open boundaries. */
    public final Field inside;

    /** Two-dimensional: the depth of the water at rest, m, after partial cells are rounded. */
    public final Field depth;

    private final Field perRestFraction;
    private final int movingLevels;

    /** {@code bottom} is the height of the sea floor under each control volume. */
    Cells(Position position, Field area, Field bottom, GridSettings settings, Domain domain) {
        this.position = position;
        this.area = area;
        Levels levels = settings.levels;
        perArea = Grid.reciprocal(domain, area);
        Map<DoubleBuffer, double[]> distinct = new HashMap<>();
        UnaryOperator<double[]> share = plane -> distinct.computeIfAbsent(DoubleBuffer.wrap(plane), unused -> plane);
        restFraction =
                domain.field(levels.count, (tile, k) -> share.apply(openFraction(tile, k, bottom.at(tile), settings)));
        IdentityHashMap<double[], double[]> reciprocals = new IdentityHashMap<>();
        IdentityHashMap<double[], double[]> masks = new IdentityHashMap<>();
        perRestFraction = domain.field(
                levels.count,
                (tile, k) -> reciprocals.computeIfAbsent(
                        restFraction.at(tile, k),
                        open -> share.apply(Grid.map(open, value -> value == 0 ? 0 : 1 / value))));
        movingLevels = settings.surface.movingLevels(levels.count);
        fraction = movable(restFraction, domain);
        perFraction = movable(perRestFraction, domain);
        mask = domain.field(
                levels.count,
                (tile, k) -> masks.computeIfAbsent(
                        restFraction.at(tile, k), open -> share.apply(Grid.map(open, Math::signum))));
        inside = domain.field(1, (tile, k) -> mask.at(tile).clone());
        depth = domain.field(1, (tile, unused) -> {
            double[] sum = domain.plane();
            for (int k = 0; k < levels.count; k++) {
                double[] open = fraction.at(tile, k);
                for (int p = 0; p < sum.length; p++) {
                    sum[p] += levels.thickness[k] * open[p];
                }
            }
            return sum;
        });
    }

    private Field movable(Field atRest, Domain domain) {
        return domain.field(
                atRest.levels(),
                (tile, k) -> k < movingLevels ? atRest.at(tile, k).clone() : atRest.at(tile, k));
    }

    /** Sets a field at this position to 0 on land, in a tile and its halo. */
    public void clearLand(Tile tile, Field field) {
        for (int k = 0; k < field.levels(); k++) {
            Planes.product(
                    1,
                    field.at(tile, k),
                    mask.at(tile, k),
                    field.at(tile, k),
                    tile.from(tile.halo),
                    tile.to(tile.halo));
        }
    }

    /** Makes the levels that follow the surface {@code factor} times as thick as at rest, in a tile and its halo. */
    public void stretch(Tile tile, double[] factor, double[] perFactor) {
        for (int k = 0; k < movingLevels; k++) {
            Planes.product(
                    1,
                    restFraction.at(tile, k),
                    factor,
                    fraction.at(tile, k),
                    tile.from(tile.halo),
                    tile.to(tile.halo));
            Planes.product(
                    1,
                    perRestFraction.at(tile, k),
                    perFactor,
                    perFraction.at(tile, k),
                    tile.from(tile.halo),
                    tile.to(tile.halo));
        }
    }

    /** A sliver thinner than half the least fraction is filled in; a thicker one is deepened to that fraction. */
    private static double[] openFraction(Tile tile, int k, double[] bottom, GridSettings settings) {
        double top = settings.levels.face[k];
        double perThickness = settings.levels.perThickness[k];
        double least = Math.max(settings.minFraction, Math.min(settings.minThickness * perThickness, 1));
        double[] open = new double[bottom.length];
        for (int j = -tile.halo; j < tile.ny + tile.halo; j++) {
            for (int p = tile.index(-tile.halo, j), end = tile.index(tile.nx + tile.halo, j); p < end; p++) {
                double exact = (top - bottom[p]) * perThickness;
                open[p] = exact >= 1 ? 1 : exact <= 0 || exact < 0.5 * least ? 0 : Math.max(exact, least);
            }
        }
        return open;
    }
}
