package org.polynya.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polynya.coupling.Context;
import org.polynya.grid.Grid;
import org.polynya.grid.GridSettings;
import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** Fits the grid to the open boundaries: the sea floor under them, and the masks of what lies inside them. */
public final class BoundaryGeometry {
    private BoundaryGeometry() {}

    /** Changes {@code bottom}, the height of the sea floor in every column, before the grid is built on it. */
    public static void levelTopography(BoundarySettings settings, GridSettings grid, double[] bottom) {
        for (SideSettings given : settings.fixTopography ? settings.sides : List.<SideSettings>of()) {
            Side side = given.side;
            for (int along = 0; along < given.positions.length; along++) {
                int position = given.positions[along];
                if (position != SideSettings.NONE) {
                    int cell = side.globalIndex(grid, position, along);
                    int inner = side.globalIndex(grid, Math.floorMod(position - side.outward, side.depth(grid)), along);
                    bottom[cell] = Math.max(bottom[cell], bottom[inner]);
                }
            }
        }
    }

    /** Clears the grid's inside masks on and beyond the boundaries, and reports where the boundaries leave a gap. */
    public static void markInside(BoundarySettings settings, Context context, double[] bottom) {
        Grid grid = context.grid();
        double[] inside = settings.insideMask
                .map(file -> context.reader().files().map(file, grid.nx, grid.ny, 0))
                .orElseGet(() -> floodOutward(settings, grid, bottom));
        for (SideSettings given : settings.sides) {
            for (int along = 0; along < given.positions.length; along++) {
                if (given.positions[along] != SideSettings.NONE) {
                    inside[given.side.globalIndex(grid.settings, given.positions[along], along)] = 0;
                }
            }
        }
        if (!grid.settings.lacksBottom()) {
            settings.sides.forEach(given -> reportGaps(settings, given, context, inside));
        }
        grid.domain.each(tile -> {
            double[] local = grid.domain.plane();
            grid.domain.scatter(inside, tile, local);
            for (SideSettings given : settings.sides) {
                clearBeyond(given, grid, tile, local);
            }
            tile.forEachCell(tile.halo, (i, j, p) -> {
                grid.cells.inside.at(tile)[p] *= local[p] != 0 ? 1 : 0;
                grid.x.faces.inside.at(tile)[p] *= local[p] != 0 || (i > -tile.halo && local[p - 1] != 0) ? 1 : 0;
                grid.y.faces.inside.at(tile)[p] *=
                        local[p] != 0 || (j > -tile.halo && local[p - tile.stride] != 0) ? 1 : 0;
            });
        });
    }

    /** Outside are the boundary cells and the water beyond them, as far as land, the opposite boundary or the edge. */
    private static double[] floodOutward(BoundarySettings settings, Grid grid, double[] bottom) {
        double[] inside = new double[bottom.length];
        Arrays.fill(inside, 1);
        for (SideSettings given : settings.sides) {
            Side side = given.side;
            for (int along = 0; along < given.positions.length; along++) {
                int opposite = settings.of(side.opposite()).positions[along];
                for (int n = given.positions[along];
                        n >= 0 && n < side.depth(grid.settings) && n != opposite;
                        n += side.outward) {
                    int cell = side.globalIndex(grid.settings, n, along);
                    if (bottom[cell] >= grid.levels.face[0]) {
                        break;
                    }
                    inside[cell] = 0;
                }
            }
        }
        return inside;
    }

    /** Where a boundary lies at the grid's edge, the halo beyond it shows the far side of the grid; that is outside too. */
    private static void clearBeyond(SideSettings given, Grid grid, Tile tile, double[] inside) {
        Side side = given.side;
        int depth = side.depth(grid.settings);
        tile.forEachCell(tile.halo, (i, j, p) -> {
            int normal = side.normalIsX ? tile.i0 + i : tile.j0 + j;
            int position =
                    given.positions[Math.floorMod(side.normalIsX ? tile.j0 + j : tile.i0 + i, given.positions.length)];
            int beyond = (normal - position) * side.outward;
            if (position != SideSettings.NONE
                    && (beyond == 0 || (beyond > 0 && beyond < tile.halo && (normal < 0 || normal >= depth)))) {
                inside[p] = 0;
            }
        });
    }

    /** Every open face that leads from inside to outside, in this side's direction, must be on its boundary. */
    private static void reportGaps(BoundarySettings settings, SideSettings given, Context context, double[] inside) {
        Grid grid = context.grid();
        Side side = given.side;
        int depth = side.depth(grid.settings);
        Field wet = side.normal(grid.x, grid.y).faces.mask;
        // The first gap is the one with the largest negated place, which is along * depth + position.
        double found = grid.domain.max(tile -> {
            double[] first = {Double.NEGATIVE_INFINITY};
            tile.forEachCell(0, (i, j, p) -> {
                int along = side.normalIsX ? tile.j0 + j : tile.i0 + i;
                int outer =
                        Math.floorMod((side.normalIsX ? tile.i0 + i : tile.j0 + j) + Math.min(side.outward, 0), depth);
                int inner = Math.floorMod(outer - side.outward, depth);
                if (wet.at(tile)[p] != 0
                        && outer != given.positions[along]
                        && inside[side.globalIndex(grid.settings, inner, along)] != 0
                        && inside[side.globalIndex(grid.settings, outer, along)] == 0) {
                    first[0] = Math.max(first[0], -((double) along * depth + outer));
                }
            });
            return first[0];
        });
        if (Double.isFinite(found)) {
            int along = (int) -found / depth;
            int outer = (int) -found % depth;
            int inner = Math.floorMod(outer - side.outward, depth);
            context.problems()
                    .error(given.source + ": water flows from cell " + side.describe(inner, along)
                            + ", inside the open boundaries, to cell " + side.describe(outer, along)
                            + ", outside them, but " + side.title() + " does not run there; "
                            + gapAdvice(settings, inner + side.outward != outer));
        }
    }

    private static String gapAdvice(BoundarySettings settings, boolean acrossEdge) {
        String shortLists = settings.sides.stream()
                .filter(given -> given.listed > 0 && given.listed < given.positions.length)
                .map(given -> "OB_" + given.side.indexName + " has only " + given.listed + " values for "
                        + given.positions.length + " cells; ")
                .collect(Collectors.joining());
        return shortLists + (acrossEdge ? "the grid is periodic, so " : "") + "close the gap with land or a boundary"
                + (settings.insideMask.isPresent() ? ", or mend insideOBmaskFile" : "");
    }

    /** The boundaries through which water can pass. Any other gets a warning, or an error if none is left. */
    static List<BoundaryLine> openLines(BoundarySettings settings, Context context) {
        List<BoundaryLine> placed = settings.sides.stream()
                .filter(SideSettings::exists)
                .map(given -> new BoundaryLine(context.grid(), given))
                .toList();
        List<BoundaryLine> open =
                placed.stream().filter(line -> line.area() > 0).toList();
        Consumer<String> report = open.isEmpty() ? context.problems()::error : context.problems()::warning;
        placed.stream()
                .filter(line -> line.area() == 0)
                .map(BoundaryGeometry::explainClosed)
                .forEach(report);
        if (placed.isEmpty()) {
            settings.group.warn("OB_Jnorth", "useOBCS is on, but no side has a boundary");
        }
        return open;
    }

    private static String explainClosed(BoundaryLine line) {
        int along = IntStream.range(0, line.length)
                .filter(n -> line.given.positions[n] != SideSettings.NONE)
                .findFirst()
                .orElseThrow();
        String cause = Arrays.stream(line.wet[0]).sum() == 0
                ? " lies on land, or has land just inside it"
                : " has no interior next to it";
        return line.given.source + ": " + line.side.title() + cause + ", from its first cell "
                + line.side.describe(line.given.positions[along], along) + " to its last, so no water passes it";
    }
}
