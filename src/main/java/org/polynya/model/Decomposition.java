package org.polynya.model;

import org.polynya.config.BuildOptions;
import org.polynya.coupling.CommonSettings;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Partition;
import org.polynya.parallel.Ranks;
import org.polynya.parallel.Tiling;

/** Cuts the grid into tiles, and shares them out among the ranks by their wet cells. */
final class Decomposition {
    /** The work in any column, in units of one wet cell: land still costs in the two-dimensional solvers. */
    private static final double COLUMN_WORK = 0.5;

    private Decomposition() {}

    static Tiling tiling(CommonSettings common) {
        BuildOptions.Sizes sizes = common.options.sizes;
        return Tiling.of(
                common.grid.nx,
                common.grid.ny,
                sizes.tileWidth(),
                sizes.tileHeight(),
                Math.max(sizes.overlapX(), sizes.overlapY()));
    }

    /** {@code bottom} is the height of the sea floor in every column. */
    static Domain domain(CommonSettings common, double[] bottom, RunRequest.Threads threads, Ranks ranks) {
        Tiling tiling = tiling(common);
        double[] faces = common.grid.levels.face;
        double[] work = new double[tiling.count()];
        for (int n = 0; ranks.size() > 1 && n < bottom.length; n++) {
            int wet = 0;
            while (wet < common.grid.nz && faces[wet] > bottom[n]) {
                wet++;
            }
            work[n / tiling.nx() / tiling.tileHeight() * tiling.columns() + n % tiling.nx() / tiling.tileWidth()] +=
                    COLUMN_WORK + wet;
        }
        long cells = (long) bottom.length * common.grid.nz / ranks.size();
        return new Domain(tiling, threads.forCells(cells), new Partition(work, ranks.size()), ranks);
    }
}
