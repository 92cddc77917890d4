package org.polynya.verify;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polynya.diagnostics.MonitorEntry;

/** The monitored quantities in an output.txt, Polynya's or MITgcm's. */
final class MonitorSeries {

    private static final Pattern STATISTIC =
            Pattern.compile("((?:dynstat|forcing|seaice|trcstat|exf)_\\w+|ke)_(?:max|min|mean|sd)");
    private static final Pattern SCALAR = Pattern.compile("cg2d_init_res|thSI_(?!time)\\w+");

    private MonitorSeries() {}

    /** For each quantity, such as dynstat_eta, the series of each of its statistics. */
    static Map<String, Series> read(Path output) {
        Map<String, Series> quantities = new LinkedHashMap<>();
        for (MonitorEntry entry : MonitorEntry.readAll(output)) {
            Matcher statistic = STATISTIC.matcher(entry.name());
            if (statistic.matches() || SCALAR.matcher(entry.name()).matches()) {
                quantities
                        .computeIfAbsent(
                                statistic.matches() ? statistic.group(1) : entry.name(), unused -> new Series())
                        .add(entry.name(), entry.value());
            }
        }
        return quantities;
    }
}
