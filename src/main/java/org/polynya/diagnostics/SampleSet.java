package org.polynya.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Tile;

/** Diagnostics that are sampled at one moment of the step. Only those that a user asked for are computed. */
public final class SampleSet {
    private record Sample(Probe probe, DiagnosticCatalogue.Formula formula) {}

    private final Domain domain;
    private final List<Sample> samples = new ArrayList<>();
    private final PerThread<double[]> scratch;
    private final Consumer<Tile> record = this::record;

    public SampleSet(Domain domain) {
        this.domain = domain;
        scratch = domain.perThread(domain::plane);
    }

    public void add(Probe probe, DiagnosticCatalogue.Formula formula) {
        samples.add(new Sample(probe, formula));
    }

    /** A diagnostic that is a field as it stands at that moment. */
    public void add(Probe probe, Field field) {
        add(probe, DiagnosticCatalogue.Formula.of(field));
    }

    /** Samples every tile. Call it outside any tile task. */
    public void record() {
        for (int n = 0; n < samples.size(); n++) {
            if (samples.get(n).probe().isActive()) {
                domain.each(record);
                return;
            }
        }
    }

    /** Samples one tile, inside its task. */
    public void record(Tile tile) {
        for (int n = 0; n < samples.size(); n++) {
            Probe probe = samples.get(n).probe();
            for (int k = 0; probe.isActive() && k < probe.quantity().levels(); k++) {
                samples.get(n).formula().compute(tile, k, scratch.of(tile));
                probe.record(tile, k, scratch.of(tile));
            }
        }
    }
}
