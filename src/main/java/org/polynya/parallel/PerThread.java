package org.polynya.parallel;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Scratch space of which each thread has its own. Nothing in it outlives the work on one tile. */
public final class PerThread<T> {
    private final List<T> instances;

    PerThread(int threads, Supplier<T> factory) {
        instances = Stream.generate(factory).limit(threads).toList();
    }

    /** The instance of the thread that owns {@code tile}. */
    public T of(Tile tile) {
        return instances.get(tile.worker());
    }
}
