package org.polynya.plot;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.polynya.mixing.pwp.ColumnForcing;
import org.polynya.mixing.pwp.ColumnHistory;
import org.polynya.time.ModelCalendar;

/** The picture of a run of the column tool: its forcing, its sections in depth and time, and its first and last profiles. */
public final class ColumnFigure {
    private static final String DEPTH = "Depth (m)";
    private static final double TO_MM_PER_DAY = 1000.0 * ModelCalendar.DAY;

    private final ColumnHistory history;
    private final String time;

    private ColumnFigure(ColumnHistory history) {
        this.history = history;
        time = "Time (" + history.forcing.timeUnits.replace(" 00:00:00", "") + ")";
    }

    public static void write(ColumnHistory history, Path path) {
        ColumnFigure run = new ColumnFigure(history);
        List<JFreeChart> profiles = Stream.concat(
                        Stream.of(history.temperature, history.salinity, history.density), history.tracer.stream())
                .map(run::profiles)
                .toList();
        Figure figure = new Figure(1400)
                .row(270, run.forcing())
                .row(
                        280,
                        List.of(
                                run.section(history.temperature, ColourMap.SEQUENTIAL),
                                run.section(history.salinity, ColourMap.SEQUENTIAL)))
                .row(
                        280,
                        List.of(
                                run.section(history.u, ColourMap.DIVERGING),
                                run.section(history.v, ColourMap.DIVERGING)));
        List<JFreeChart> extras = Stream.concat(
                        history.tracer.map(tracer -> run.section(tracer, ColourMap.SEQUENTIAL)).stream(),
                        history
                                .ice
                                .map(ice -> run.series("Ice thickness", "m", new Charts.Line("ice", history.time, ice)))
                                .stream())
                .toList();
        if (!extras.isEmpty()) {
            figure.row(280, extras);
        }
        figure.row(340, profiles).writePng(path);
    }

    private List<JFreeChart> forcing() {
        ColumnForcing given = history.forcing;
        double[] days = given.time;
        return List.of(
                series(
                        "Heat into the ocean",
                        "W m-2",
                        new Charts.Line("shortwave", days, given.shortwave),
                        new Charts.Line("longwave", days, given.longwave),
                        new Charts.Line("latent", days, given.latent),
                        new Charts.Line("sensible", days, given.sensible)),
                series(
                        "Wind stress",
                        "N m-2",
                        new Charts.Line("eastward", days, given.stressX),
                        new Charts.Line("northward", days, given.stressY)),
                series(
                        "Evaporation less precipitation",
                        "mm per day",
                        new Charts.Line(
                                "E - P",
                                days,
                                Arrays.stream(given.waterLoss)
                                        .map(loss -> loss * TO_MM_PER_DAY)
                                        .toArray())));
    }

    private JFreeChart series(String title, String unit, Charts.Line... lines) {
        return Charts.lines(new Charts.Axes(title, time, unit, false), List.of(lines));
    }

    private JFreeChart section(ColumnHistory.Section section, ColourMap colours) {
        boolean marked = section.equals(history.temperature);
        return Charts.colours(
                new Charts.Axes(title(section) + (marked ? ", and the mixed layer's depth" : ""), time, DEPTH, true),
                history.time,
                history.depth,
                section.values(),
                colours,
                marked ? List.of(new Charts.Line("mld", history.time, history.mixedDepth)) : List.of());
    }

    private JFreeChart profiles(ColumnHistory.Section section) {
        double[][] values = section.values();
        return Charts.lines(
                new Charts.Axes(title(section), "", DEPTH, true),
                List.of(
                        new Charts.Line("first", values[0], history.depth),
                        new Charts.Line("last", values[values.length - 1], history.depth)));
    }

    private static String title(ColumnHistory.Section section) {
        return section.title()
                + (section.unit().isEmpty() || section.unit().equals("1") ? "" : " (" + section.unit() + ")");
    }
}
