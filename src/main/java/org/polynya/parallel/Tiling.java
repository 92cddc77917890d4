package org.polynya.parallel;

/**
 * How the grid is cut into tiles, and how a tile's plane lies in its array. It never depends on threads or ranks.
 *
 * @param tileWidth cells in x of every tile but those of the last column, which may be narrower
 * @param halo cells kept beyond each edge of a tile
 */
public record Tiling(int nx, int ny, int tileWidth, int tileHeight, int halo) {
    /** Enough for the widest stencil, so that a step needs few exchanges. */
    public static final int MIN_HALO = 4;

    /** Elements before the first row. With the array's header they fill one cache line, so rows start on one. */
    public static final int LEAD = 6;

    private static final int DEFAULT_WIDTH = 64;
    private static final int DEFAULT_HEIGHT = 32;

    /** A size of 0 is chosen here. */
    public static Tiling of(int nx, int ny, int tileWidth, int tileHeight, int overlap) {
        return new Tiling(
                nx,
                ny,
                tileWidth > 0 ? Math.min(tileWidth, nx) : evenShare(nx, DEFAULT_WIDTH),
                tileHeight > 0 ? Math.min(tileHeight, ny) : evenShare(ny, DEFAULT_HEIGHT),
                Math.max(overlap, MIN_HALO));
    }

    private static int evenShare(int cells, int most) {
        return divideUp(cells, divideUp(cells, most));
    }

    private static int divideUp(int a, int b) {
        return (a + b - 1) / b;
    }

    public int columns() {
        return divideUp(nx, tileWidth);
    }

    public int rows() {
        return divideUp(ny, tileHeight);
    }

    public int count() {
        return columns() * rows();
    }

    /** The index step from a cell to its northern neighbour. */
    public int stride() {
        return Simd.padded(tileWidth + 2 * halo);
    }

    /** The length of a plane. A spare row at either end lets a kernel on the outermost row read its neighbours. */
    public int planeSize() {
        return LEAD + stride() * (tileHeight + 2 * halo + 2) + Simd.BLOCK;
    }
}
