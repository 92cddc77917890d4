package org.polynya.streamice.linear;

import java.util.Arrays;

/**
 * The nodes of one direction of a grid, and how they are interpolated from those of the next coarser grid. The first
 * and last nodes are always kept, so nothing is interpolated across the place where the domain wraps round.
 */
final class NodeLine {
    /** Where the coarse nodes lie. */
    final double[] coarsePositions;

    private final int[] lower;
    private final double[] upperWeight;

    /** Without {@code thin}, every node is kept. Two nodes are thinned by merging them. */
    NodeLine(double[] positions, boolean thin) {
        int count = positions.length;
        int step = thin ? 2 : 1;
        int kept = (count + step - 1) / step;
        coarsePositions = new double[kept];
        Arrays.setAll(coarsePositions, n -> positions[n == kept - 1 ? count - 1 : n * step]);
        lower = new int[count + 2];
        upperWeight = new double[count + 2];
        if (kept == 1) {
            return;
        }
        lower[0] = -1;
        lower[count + 1] = kept;
        for (int i = 0, n = 0; i < count; i++) {
            if (positions[i] == coarsePositions[n + 1]) {
                n++;
            }
            lower[i + 1] = n;
            if (positions[i] > coarsePositions[n]) {
                upperWeight[i + 1] =
                        (positions[i] - coarsePositions[n]) / (coarsePositions[n + 1] - coarsePositions[n]);
            }
        }
    }

    int coarseCount() {
        return coarsePositions.length;
    }

    /** The coarse node at or before node {@code i}, which may be one beyond either end. */
    int lower(int i) {
        return lower[i + 1];
    }

    /** The weight of the coarse node after that. */
    double upperWeight(int i) {
        return upperWeight[i + 1];
    }
}
