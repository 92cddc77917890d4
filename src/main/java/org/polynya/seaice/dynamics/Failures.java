package org.polynya.seaice.dynamics;

import java.util.List;
import java.util.stream.Stream;

/** Counts the solves of one kind, and those that missed their tolerance. */
final class Failures {
    private final String solves;
    private final String advice;
    private long total;
    private long failed;

    /** {@code solves} is a plural noun, and {@code advice} says what to change. */
    Failures(String solves, String advice) {
        this.solves = solves;
        this.advice = advice;
    }

    void record(boolean converged) {
        total++;
        failed += converged ? 0 : 1;
    }

    static List<String> report(Failures... kinds) {
        return Stream.of(kinds)
                .filter(kind -> kind.failed > 0)
                .map(kind -> "sea ice: " + kind.failed + " of " + kind.total + " " + kind.solves + " did not converge; "
                        + kind.advice)
                .toList();
    }
}
