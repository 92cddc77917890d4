package org.polynya.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.polynya.io.Fortran;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;

/** Writes the lines of output.txt in MITgcm's layout, so that users' scripts find them. Every rank makes each call. */
public final class Monitor {
    public static final String FILE = "output.txt";

    private static final String PREFIX = "(PID.TID 0000.0001) ";
    private static final String RULE = "// " + "=".repeat(55);
    private static final int NAME_WIDTH = 29;

    private final Domain domain;
    private final List<String> early = new ArrayList<>();
    private Consumer<String> sink = early::add;

    public Monitor(Domain domain) {
        this.domain = domain;
    }

    /** Sends lines to {@code lines} from now on, after those written so far. */
    public void sendTo(Consumer<String> lines) {
        early.forEach(lines);
        early.clear();
        sink = lines;
    }

    public void line(String text) {
        if (domain.isRoot()) {
            sink.accept(PREFIX + text);
        }
    }

    /** Frames the lines that {@code body} writes; {@code title} is, for one, "dynamic field statistics". */
    public void block(String title, Runnable body) {
        banner("Begin", title);
        body.run();
        banner("End", title);
    }

    private void banner(String word, String title) {
        line(RULE);
        line("// " + word + " MONITOR " + title);
        line(RULE);
    }

    /** Writes {@code PREFIX_tsnumber} and {@code PREFIX_secondsf}. */
    public void time(String prefix, int iteration, double seconds) {
        count(prefix + "_tsnumber", iteration);
        value(prefix + "_secondsf", seconds);
    }

    public void count(String name, long count) {
        entry(name, Fortran.integer(count, 21));
    }

    public void value(String name, double value) {
        entry(name, Fortran.real(value, 21, 13));
    }

    private void entry(String name, String value) {
        line("%MON " + Fortran.text(name + " ", NAME_WIDTH) + "= " + value);
    }

    /** Writes {@code NAME_max}, {@code _min}, {@code _mean}, {@code _sd} and {@code _del2}. */
    public Statistics statistics(String name, Field field, Statistics.Weights weights) {
        Statistics found = Statistics.of(domain, field, weights);
        value(name + "_max", found.max());
        value(name + "_min", found.min());
        value(name + "_mean", found.mean());
        value(name + "_sd", found.deviation());
        value(name + "_del2", found.roughness());
        return found;
    }
}
