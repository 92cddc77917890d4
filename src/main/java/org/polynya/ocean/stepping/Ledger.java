package org.polynya.ocean.stepping;

import org.polynya.diagnostics.Probe;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** Hands a probe what one term has added to a sum, at no cost if nobody listens. Each thread needs its own. */
public final class Ledger {
    private final double[] before;

    public Ledger(Domain domain) {
        before = domain.plane();
    }

    /** Notes the sum before the term. */
    public void open(Probe probe, Tile tile, double[] sum) {
        if (probe.isActive()) {
            Planes.copy(sum, before, tile.from(0), tile.to(0));
        }
    }

    /** Records the change since {@link #open}, times {@code weight}. */
    public void close(Probe probe, Tile tile, int k, double[] sum, double[] weight) {
        if (probe.isActive()) {
            Planes.combine(1, sum, -1, before, before, tile.from(0), tile.to(0));
            Planes.product(1, before, weight, before, tile.from(0), tile.to(0));
            probe.record(tile, k, before);
        }
    }
}
