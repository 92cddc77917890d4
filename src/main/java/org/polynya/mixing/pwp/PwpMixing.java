package org.polynya.mixing.pwp;

import java.util.function.Consumer;
import org.polynya.coupling.Context;
import org.polynya.coupling.OceanState;
import org.polynya.diagnostics.Probe;
import org.polynya.grid.Position;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Halo;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Tile;

/** Mixes every wet column inside the open boundaries at the end of a step. */
public final class PwpMixing {
    private static final String DEPTH = "PWPmld";
    private static final String TITLE = "Depth of the PWP mixed layer";

    private final Domain domain;
    private final PerThread<TileMixer> mixers;
    private final Halo tracerHalo;
    private final Halo flowHalo;
    private final Field mixedDepth;
    private final Probe probe;
    private final boolean movesFlow;
    private final Consumer<Tile> mix = this::mix;

    /** The passive tracers must have joined the ocean. */
    public PwpMixing(Context context, PwpSettings settings, OceanState ocean) {
        domain = context.domain();
        mixers = domain.perThread(() -> new TileMixer(context, settings.criteria, ocean));
        tracerHalo = domain.halo(1, ocean.theta.values, ocean.salt.values);
        flowHalo = domain.halo(ocean.u.values, ocean.v.values, ocean.w);
        mixedDepth = context.fields()
                .declare(DEPTH, Position.CENTRE, 1, "m", TITLE)
                .inSnapshots(DEPTH)
                .field();
        probe = context.diagnostics().probe(DEPTH, Position.CENTRE, 1, "m", TITLE);
        movesFlow = context.settings().momentumStepping;
    }

    /** Leaves the halos of the tracers to be exchanged. */
    public void mix() {
        tracerHalo.exchange();
        domain.each(mix);
        if (movesFlow) {
            flowHalo.exchange();
        }
    }

    private void mix(Tile tile) {
        TileMixer mixer = mixers.of(tile);
        mixer.mix(tile, mixedDepth.at(tile));
        if (movesFlow) {
            mixer.changeFlow(tile);
        }
        probe.record(tile, 0, mixedDepth.at(tile));
    }
}
