package org.polynya.plot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jfree.chart.JFreeChart;
import org.polynya.diagnostics.Monitor;
import org.polynya.diagnostics.MonitorEntry;
import org.polynya.time.ModelCalendar;

/** The time series of one monitored quantity: a line for each of its statistics. */
final class MonitorChart {
    /** The quantities that are drawn, by a pattern of their names. */
    private record Drawn(String names, String unit) {}

    private record Point(double days, double value) {}

    private static final List<Drawn> DRAWN = List.of(
            new Drawn("dynstat_eta|seaice_(heff|hsnow)|thSI_(Ice|Snw)H", "m"),
            new Drawn("dynstat_[uvw]vel|seaice_[uv]ice", "m/s"),
            new Drawn("dynstat_theta|thSI_Tsrf", "degC"),
            new Drawn("dynstat_salt", "g/kg"),
            new Drawn("ke", "m2/s2"),
            new Drawn("forcing_(qnet|qsw)", "W/m2"),
            new Drawn("forcing_f[uv]", "N/m2"),
            new Drawn("forcing_empmr", "kg/(m2 s)"),
            new Drawn("streamice_top_speed", "m/year"),
            new Drawn("streamice_vol(ume|_above_float)", "m3"),
            new Drawn("streamice_(grounded_)?area|thSI_Ice_Area_G", "m2"),
            new Drawn("seaice_area|advcfl_[uvw]vel|trcstat_ptracer[^_]+", ""));

    private static final Pattern TIME = Pattern.compile("\\w+_(secondsf|time_sec)");
    private static final Pattern STATISTIC = Pattern.compile("(\\w+)_(max|min|mean|ave_G)");

    final String name;
    private final String unit;
    private final Map<String, List<Point>> statistics = new LinkedHashMap<>();

    private MonitorChart(String name, String unit) {
        this.name = name;
        this.unit = unit;
    }

    /** The quantities in a run's output that change with time. */
    static List<MonitorChart> of(Path output) {
        Map<String, Optional<MonitorChart>> charts = new LinkedHashMap<>();
        double days = 0;
        for (MonitorEntry entry : MonitorEntry.readAll(output.resolve(Monitor.FILE))) {
            if (TIME.matcher(entry.name()).matches()) {
                days = entry.value() / ModelCalendar.DAY;
                continue;
            }
            Matcher parts = STATISTIC.matcher(entry.name());
            String quantity = parts.matches() ? parts.group(1) : entry.name();
            String statistic = parts.matches() ? parts.group(2) : quantity;
            Point point = new Point(days, entry.value());
            charts.computeIfAbsent(quantity, MonitorChart::start).ifPresent(chart -> chart.add(statistic, point));
        }
        return charts.values().stream()
                .flatMap(Optional::stream)
                .filter(MonitorChart::changes)
                .toList();
    }

    private static Optional<MonitorChart> start(String quantity) {
        return DRAWN.stream()
                .filter(drawn -> quantity.matches(drawn.names()))
                .findFirst()
                .map(drawn -> new MonitorChart(quantity, drawn.unit()));
    }

    private void add(String statistic, Point point) {
        statistics.computeIfAbsent(statistic, unused -> new ArrayList<>()).add(point);
    }

    private boolean changes() {
        return statistics.values().stream()
                .anyMatch(points -> points.stream().map(Point::value).distinct().count() > 1);
    }

    JFreeChart draw() {
        List<Charts.Line> lines = new ArrayList<>();
        statistics.forEach((statistic, points) -> lines.add(new Charts.Line(
                statistic,
                points.stream().mapToDouble(Point::days).toArray(),
                points.stream().mapToDouble(Point::value).toArray())));
        return Charts.lines(new Charts.Axes(name, "Model time (days)", unit, false), lines);
    }
}
