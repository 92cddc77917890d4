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
    /** The value in one cell. */
    @FunctionalInterface
    interface Point {
        double at(Tile tile, int k, int p);

        default void fill(Tile tile, int k, double[] out) {
            for (int p = tile.from(0), end = tile.to(0); p < end; p++) {
                out[p] = at(tile, k, p);
            }
        }
    }

    private record Sample(Probe probe, Point point) {}

    private final Context context;
    private final List<Sample> samples = new ArrayList<>();
    private final PerThread<double[]> scratch;
    private final Consumer<Tile> record = this::record;

    Samples(Context context) {
        this.context = context;
        scratch = context.domain().perThread(context.domain()::plane);
    }

    Probe volume(String name, Position position, String unit, String title, Point point) {
        return add(context.diagnostics().probe(name, position, context.grid().nz, unit, title), point);
    }

    void surface(String name, Position position, String unit, String title, Point point) {
        add(context.diagnostics().probe(name, position, 1, unit, title), point);
    }

    private Probe add(Probe probe, Point point) {
        samples.add(new Sample(probe, point));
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
                samples.get(n).point().fill(tile, k, scratch.of(tile));
                probe.record(tile, k, scratch.of(tile));
            }
        }
    }
}
