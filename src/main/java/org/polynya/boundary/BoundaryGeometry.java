package org.polynya.boundary;

import java.util.Arrays;
import java.util.List;
import org.polynya.grid.Grid;
import org.polynya.grid.GridSettings;
import org.polynya.io.InputFiles;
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

    /** Clears the grid's inside masks on and beyond the boundaries. */
    public static void markInside(BoundarySettings settings, Grid grid, double[] bottom, InputFiles files) {
        double[] inside = settings.insideMask
                .map(file -> files.map(file, grid.nx, grid.ny, 0))
                .orElseGet(() -> floodOutward(settings, grid, bottom));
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
}
