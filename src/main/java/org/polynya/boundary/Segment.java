package org.polynya.boundary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.polynya.grid.Grid;
import org.polynya.parallel.Tile;

/**
 * The part of one side's boundary that a tile and its halo hold. The indices are those of planes.
 *
 * @param along each point's place along the side, from 0
 * @param cell the boundary cell
 * @param face the face between that cell and the interior
 * @param outward the index step out of the domain
 */
record Segment(int[] along, int[] cell, int[] face, int outward) {
    static Segment of(SideSettings given, Grid grid, Tile tile) {
        Side side = given.side;
        int start = side.normalIsX ? tile.j0 : tile.i0;
        int length = side.normalIsX ? tile.ny : tile.nx;
        IntStream.Builder places = IntStream.builder();
        IntStream.Builder cells = IntStream.builder();
        for (int n = -tile.halo; n < length + tile.halo; n++) {
            int along = Math.floorMod(start + n, given.positions.length);
            int normal = given.positions[along] - (side.normalIsX ? tile.i0 : tile.j0);
            // One cell short of the halo's end, so that the neighbours on the normal are in the plane too.
            boolean held = normal > -tile.halo && normal < (side.normalIsX ? tile.nx : tile.ny) + tile.halo - 1;
            if (given.positions[along] != SideSettings.NONE && held) {
                places.add(along);
                cells.add(side.normalIsX ? tile.index(normal, n) : tile.index(n, normal));
            }
        }
        int step = side.normal(grid).along;
        int[] cell = cells.build().toArray();
        return new Segment(
                places.build().toArray(),
                cell,
                Arrays.stream(cell).map(p -> side.outward > 0 ? p : p + step).toArray(),
                side.outward * step);
    }

    int size() {
        return cell.length;
    }
}
