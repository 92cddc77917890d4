package org.polynya.parallel;

import java.util.Arrays;

/** Which rank owns which tiles. Each has an unbroken run of them in tile order, with about an equal share of work. */
public final class Partition {
    /** The first tile of each rank, and then the number of tiles. */
    private final int[] starts;

    /** {@code work} is by tile. There must be no more ranks than tiles. */
    public Partition(double[] work, int ranks) {
        starts = new int[ranks + 1];
        double left = Arrays.stream(work).sum();
        int next = 0;
        for (int rank = 0; rank < ranks; rank++) {
            starts[rank] = next;
            double fair = left / (ranks - rank);
            double taken = 0;
            do {
                taken += work[next++];
            } while (next < work.length - (ranks - 1 - rank)
                    && (rank == ranks - 1 || taken + 0.5 * work[next] <= fair));
            left -= taken;
        }
        starts[ranks] = work.length;
    }

    public int ranks() {
        return starts.length - 1;
    }

    /** The first tile of a rank; for the rank after the last, the number of tiles. */
    public int firstTile(int rank) {
        return starts[rank];
    }

    public int owner(int tile) {
        int found = Arrays.binarySearch(starts, tile);
        return found >= 0 ? found : -found - 2;
    }
}
