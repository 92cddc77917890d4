package org.polynya.model;

import java.util.LinkedHashMap;
import java.util.Map;

/** The wall time that each part of a step has taken. */
final class Timings {
    private final Map<String, long[]> nanoseconds = new LinkedHashMap<>();

    /** An action that does what {@code action} does, and charges the time to {@code section}. */
    Runnable timed(String section, Runnable action) {
        long[] total = total(section);
        return () -> {
            long start = System.nanoTime();
            action.run();
            total[0] += System.nanoTime() - start;
        };
    }

    void add(String section, long elapsedNanoseconds) {
        total(section)[0] += elapsedNanoseconds;
    }

    private long[] total(String section) {
        return nanoseconds.computeIfAbsent(section, unused -> new long[1]);
    }

    /** Seconds by section. */
    Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        nanoseconds.forEach((section, total) -> seconds.put(section, total[0] * 1e-9));
        return seconds;
    }
}
