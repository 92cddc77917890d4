package org.polynya.grid;

import java.util.Locale;
import org.polynya.parallel.Tile;

/** The value of largest magnitude of some expression over the grid, with its indices from 0, and its place as users read it. */
public record Extreme(double value, int i, int j, String place) {
    /** A value in cell {@code p} of level {@code k}. */
    @FunctionalInterface
    public interface Expression {
        double at(Tile tile, int k, int p);
    }

    private static final int MAGNITUDE = 0;
    private static final int VALUE = 1;
    private static final int INDICES = 2;
    private static final int COORDINATES = 5;
    private static final int SIZE = 7;

    /** Such as "(3, 7)", counted from 1. */
    public String indices() {
        return "(" + (i + 1) + ", " + (j + 1) + ")";
    }

    /** NaN counts as the largest. Every rank must call it. */
    public static Extreme of(Grid grid, int levels, Expression expression) {
        double[] all = new double[grid.domain.tiling().count() * SIZE];
        grid.domain.each(tile -> {
            double[] best = {-1, 0, 0, 0, 0, 0, 0};
            tile.forEachCell(0, (i, j, p) -> {
                for (int k = 0; k < levels; k++) {
                    double value = expression.at(tile, k, p);
                    double magnitude = Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.abs(value);
                    if (magnitude > best[MAGNITUDE]) {
                        double[] found = {
                            magnitude,
                            value,
                            tile.i0 + i,
                            tile.j0 + j,
                            k,
                            grid.centreX.at(tile)[p],
                            grid.centreY.at(tile)[p]
                        };
                        System.arraycopy(found, 0, best, 0, SIZE);
                    }
                }
            });
            System.arraycopy(best, 0, all, tile.number * SIZE, SIZE);
        });
        grid.domain.shareByTile(all, SIZE);
        int at = 0;
        for (int n = SIZE; n < all.length; n += SIZE) {
            at = all[n + MAGNITUDE] > all[at + MAGNITUDE] ? n : at;
        }
        int i = (int) all[at + INDICES];
        int j = (int) all[at + INDICES + 1];
        int k = (int) all[at + INDICES + 2];
        String place = String.format(
                Locale.ROOT,
                "cell (%d, %d%s) at x = %.6g, y = %.6g",
                i + 1,
                j + 1,
                levels > 1 ? ", " + (k + 1) : "",
                all[at + COORDINATES],
                all[at + COORDINATES + 1]);
        return new Extreme(
                all[at + VALUE],
                i,
                j,
                levels > 1 && levels == grid.nz
                        ? String.format(Locale.ROOT, "%s, z = %.6g m", place, grid.levels.centre[k])
                        : place);
    }
}
