package org.polynya.model;

import org.polynya.config.InputException;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Feature;
import org.polynya.parallel.Tiling;

/** The memory that a set-up needs. */
final class MemoryNeed {
    private static final double MEGABYTE = 1 << 20;

    /** The fewest fields that any model has: with levels, and without. */
    private static final int DEEP_FIELDS = 7;

    private static final int FLAT_FIELDS = 70;

    private MemoryNeed() {}

    /** Refuses a set-up that cannot fit, before any of it is allocated. The estimate errs on the low side. */
    static void requireRoom(CommonSettings common, int ranks) {
        Tiling tiling = Decomposition.tiling(common);
        int deep = DEEP_FIELDS
                + (common.momentumStepping ? 4 : 0)
                + (common.nonHydrostatic ? 11 : 0)
                + (common.uses(Feature.KPP) ? 3 : 0)
                + (common.uses(Feature.GM_REDI) ? 3 : 0)
                + (common.uses(Feature.PASSIVE_TRACERS) ? 1 : 0);
        int flat = FLAT_FIELDS
                + (common.uses(Feature.EXTERNAL_FORCING) ? 30 : 0)
                + (common.uses(Feature.SEA_ICE) ? 50 : 0);
        double planes = (double) tiling.count() / ranks * (deep * common.grid.nz + flat);
        double bytes = Double.BYTES * (planes * tiling.planeSize() + 4.0 * tiling.nx() * tiling.ny());
        double available = (double) Runtime.getRuntime().maxMemory();
        if (bytes > available) {
            throw new InputException("a grid of " + tiling.nx() + " x " + tiling.ny() + " x " + common.grid.nz
                    + " cells needs at least " + describe(bytes) + " of memory in each process, but this one may use "
                    + describe(available) + "; run on more ranks, or on a larger machine");
        }
    }

    /** The heap that is in use now, in bytes. */
    static double inUse() {
        System.gc();
        return (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }

    static String describe(double bytes) {
        return bytes < 10_000 * MEGABYTE
                ? Math.round(bytes / MEGABYTE) + " MB"
                : Math.round(bytes / MEGABYTE / 1024) + " GB";
    }
}
