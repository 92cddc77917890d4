package org.polynya.parallel;

import java.util.ArrayList;
import java.util.List;

/** A rectangle of one tile's halo and the cells of the tile that owns them, as indices of south-west corners. */
record HaloPatch(Tile source, int sourceIndex, Tile target, int targetIndex, int width, int height) {
    /** The patches that fill {@code ring} cells around a tile. The grid wraps in both directions, as in MITgcm. */
    static List<HaloPatch> around(Tile target, int ring, Tiling tiling, List<Tile> everyTile) {
        List<HaloPatch> patches = new ArrayList<>();
        for (int j = -ring, height; j < target.ny + ring; j += height) {
            int globalJ = Math.floorMod(target.j0 + j, tiling.ny());
            int row = globalJ / tiling.tileHeight() * tiling.columns();
            Tile first = everyTile.get(row);
            height = Math.min(first.j0 + first.ny - globalJ, target.ny + ring - j);
            for (int i = -ring, width; i < target.nx + ring; i += width) {
                int globalI = Math.floorMod(target.i0 + i, tiling.nx());
                Tile source = everyTile.get(row + globalI / tiling.tileWidth());
                width = Math.min(source.i0 + source.nx - globalI, target.nx + ring - i);
                if (i != 0 || j != 0) {
                    int start = source.index(globalI - source.i0, globalJ - source.j0);
                    patches.add(new HaloPatch(source, start, target, target.index(i, j), width, height));
                }
            }
        }
        return patches;
    }

    void copy(double[] from, double[] to) {
        int stride = target.stride;
        int end = height * stride;
        if (width > Simd.BLOCK) {
            for (int row = 0; row < end; row += stride) {
                System.arraycopy(from, sourceIndex + row, to, targetIndex + row, width);
            }
            return;
        }
        for (int i = 0; i < width; i++) {
            for (int offset = i; offset < end; offset += stride) {
                to[targetIndex + offset] = from[sourceIndex + offset];
            }
        }
    }

    /** Copies the patch into a buffer, and gives the index after it. */
    int pack(double[] plane, double[] buffer, int start) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(plane, sourceIndex + row * source.stride, buffer, start + row * width, width);
        }
        return start + height * width;
    }

    int unpack(double[] buffer, int start, double[] plane) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(buffer, start + row * width, plane, targetIndex + row * target.stride, width);
        }
        return start + height * width;
    }
}
