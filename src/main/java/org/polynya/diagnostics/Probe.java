package org.polynya.diagnostics;

import java.util.Arrays;
import org.polynya.io.Quantity;
import org.polynya.parallel.Tile;

/** A quantity that a package hands over at the moment when it has it. It costs nothing unless a user asked for it. */
public final class Probe {
    /** Takes the samples of a probe. */
    @FunctionalInterface
    public interface Listener {
        void sample(Tile tile, int k, double[] plane, double factor);
    }

    private final Quantity quantity;
    private Listener[] listeners = {};

    Probe(Quantity quantity) {
        this.quantity = quantity;
    }

    public Quantity quantity() {
        return quantity;
    }

    /** Whether anyone listens. Work done only for the probe should depend on this. It is fixed from the first step on. */
    public boolean isActive() {
        return listeners.length > 0;
    }

    /** Hands over one level of one tile, from inside a tile task, once in a step. Levels left out count as 0. */
    public void record(Tile tile, int k, double[] plane) {
        record(tile, k, plane, 1);
    }

    /** Hands over {@code factor * plane}. */
    public void record(Tile tile, int k, double[] plane, double factor) {
        for (Listener listener : listeners) {
            listener.sample(tile, k, plane, factor);
        }
    }

    void addListener(Listener listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }
}
