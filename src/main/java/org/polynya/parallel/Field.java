package org.polynya.parallel;

import java.util.Arrays;

/** Values on the grid: for each tile of this process and each level, one plane with x running fastest. */
public final class Field {
    private final double[][][] planes;
    private final int levels;

    Field(Domain domain, int levels, PlaneSource source) {
        this.levels = levels;
        planes = new double[domain.tiling().count()][][];
        for (Tile tile : domain.tiles()) {
            planes[tile.number] = new double[levels][];
            Arrays.setAll(planes[tile.number], k -> source.plane(tile, k));
        }
    }

    /** Supplies the planes of a field. */
    @FunctionalInterface
    public interface PlaneSource {
        double[] plane(Tile tile, int k);
    }

    public int levels() {
        return levels;
    }

    /** The plane of level {@code k}, counted from 0 at the surface. */
    public double[] at(Tile tile, int k) {
        return planes[tile.number][k];
    }

    /** The plane of a two-dimensional field, or the top plane of a three-dimensional one. */
    public double[] at(Tile tile) {
        return planes[tile.number][0];
    }

    /** All planes of a tile, by level. */
    public double[][] column(Tile tile) {
        return planes[tile.number];
    }
}
