package org.polynya.solver;

import java.util.List;
import java.util.stream.Stream;

/** Counts the solves of one kind, and those that missed their tolerance. */
public final class Failures {
    private final String solves;
    private final String advice;
    private long total;
    private long failed;

    /** {@code solves} is a plural noun, and {@code advice} says what to change. */
    public Failures(String solves, String advice) {
        this.solves = solves;
        this.advice = advice;
    }

    public void record(boolean converged) {
        total++;
        failed += converged ? 0 : 1;
    }

    /** A line for each kind that has failed, for the summary of the run. */
    public static List<String> report(String component, Failures... kinds) {
        return Stream.of(kinds)
                .filter(kind -> kind.failed > 0)
                .map(kind -> component + ": " + kind.failed + " of " + kind.total + " " + kind.solves
                        + " did not converge; " + kind.advice)
                .toList();
    }
}
