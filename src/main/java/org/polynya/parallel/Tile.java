package org.polynya.parallel;

/**
 * A rectangle of the grid. Its own cells have {@code 0 <= i < nx} and {@code 0 <= j < ny}; the halo lies around them.
 *
 * <p>Kernels run over whole rows, halo and padding included. What they leave in cells whose stencil reaches past the
 * halo has no meaning, but must be finite: it is multiplied by masks of zero.
 */
public final class Tile {
    /** The place in tile order, which is the order of sums. */
    public final int number;

    /** The global indices, from 0, of cell (0, 0). */
    public final int i0;

    public final int j0;
    public final int nx;
    public final int ny;
    public final int halo;

    /** The index step to the northern neighbour. */
    public final int stride;

    private final int firstRow;

    private double[] owned = {};
    private double[] partialSums = {};
    private int worker;

    /** A visitor of cells: local indices and the index in a plane. */
    @FunctionalInterface
    public interface CellVisitor {
        void visit(int i, int j, int p);
    }

    Tile(Tiling tiling, int number) {
        this.number = number;
        i0 = number % tiling.columns() * tiling.tileWidth();
        j0 = number / tiling.columns() * tiling.tileHeight();
        nx = Math.min(tiling.tileWidth(), tiling.nx() - i0);
        ny = Math.min(tiling.tileHeight(), tiling.ny() - j0);
        halo = tiling.halo();
        stride = tiling.stride();
        firstRow = Tiling.LEAD + (halo + 1) * stride;
    }

    /** Gives the tile to a thread of this process, with the plane for {@link #owned}. */
    void assign(int thread, double[] mask) {
        worker = thread;
        partialSums = new double[Simd.BLOCK];
        owned = mask;
    }

    int worker() {
        return worker;
    }

    public int index(int i, int j) {
        return firstRow + j * stride + halo + i;
    }

    /** The start of the span that covers the tile's rows and {@code ring} rows of halo on either side. */
    public int from(int ring) {
        return firstRow - ring * stride;
    }

    /** The end of that span, exclusive. */
    public int to(int ring) {
        return firstRow + (ny + ring) * stride;
    }

    /** Whether a cell lies in the tile or within {@code ring} cells of it. */
    public boolean covers(int i, int j, int ring) {
        return i >= -ring && i < nx + ring && j >= -ring && j < ny + ring;
    }

    /** A plane that is 1 in the tile's own cells and 0 elsewhere. */
    public double[] owned() {
        return owned;
    }

    /** Room for the {@link Simd#BLOCK} parts of a sum; see {@link Planes#dot}. */
    public double[] partialSums() {
        return partialSums;
    }

    /** Visits the tile's cells and {@code ring} cells of halo, row by row. For set-up and output, not for kernels. */
    public void forEachCell(int ring, CellVisitor visitor) {
        for (int j = -ring; j < ny + ring; j++) {
            for (int i = -ring; i < nx + ring; i++) {
                visitor.visit(i, j, index(i, j));
            }
        }
    }
}
