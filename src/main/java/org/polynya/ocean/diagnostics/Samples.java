package org.polynya.ocean.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.polynya.coupling.Context;
import org.polynya.diagnostics.Probe;
import org.polynya.grid.Position;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Tile;

/** Diagnostics that are sampled at one moment of the step. Only those that a user asked for are computed. */
final class Samples {

    private record Sample(Probe probe, CellFormula formula) {}

    private final Context context;
    private final List<Sample> samples = new ArrayList<>();
    private final PerThread<double[]> scratch;
    private final Consumer<Tile> record = this::record;

    Samples(Context context) {
        this.context = context;
        scratch = context.domain().perThread(context.domain()::plane);
    }

    Probe volume(String name, Position position, String unit, String title, CellFormula formula) {
        return add(context.diagnostics().probe(name, position, context.grid().nz, unit, title), formula);
    }

    void surface(String name, Position position, String unit, String title, CellFormula formula) {
        add(context.diagnostics().probe(name, position, 1, unit, title), formula);
    }

    private Probe add(Probe probe, CellFormula formula) {
        samples.add(new Sample(probe, formula));
        return probe;
    }

    void record() {
        for (int n = 0; n < samples.size(); n++) {
            if (samples.get(n).probe().isActive()) {
                context.domain().each(record);
                return;
            }
        }
    }

    private void record(Tile tile) {
        for (int n = 0; n < samples.size(); n++) {
            Probe probe = samples.get(n).probe();
            for (int k = 0; probe.isActive() && k < probe.quantity().levels(); k++) {
                samples.get(n).formula().fill(tile, k, scratch.of(tile));
                probe.record(tile, k, scratch.of(tile));
            }
        }
    }
}
