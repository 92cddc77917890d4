package org.polynya.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.polynya.config.IoFailure;
import org.polynya.plot.StoredRun.StoredField;

/** Draws the maps, sections and time series of a run, as PNG files and as one page. */
public final class RunPictures {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 460;

    /** A picture that has been written. */
    record Picture(String heading, String caption, Path file) {}

    private final StoredRun run;
    private final Path folder;
    private final List<Picture> pictures = new ArrayList<>();

    private RunPictures(StoredRun run, Path folder) {
        this.run = run;
        this.folder = folder;
    }

    /** Writes the pictures into {@code folder}, and gives the path of the page that holds them all. */
    public static Path write(Path output, Path folder) {
        RunPictures drawer = new RunPictures(new StoredRun(output), folder);
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw IoFailure.of("create", folder, e);
        }
        List<StoredField> fields = drawer.run.latestFields();
        fields.forEach(drawer::drawMap);
        fields.forEach(drawer::drawSection);
        MonitorChart.of(output)
                .forEach(chart -> drawer.save("Monitor", "monitor_" + chart.name, chart.name, chart.draw()));
        return ReportPage.write(output, drawer.pictures, folder.resolve("report.html"));
    }

    private void drawMap(StoredField field) {
        if (run.nx > 1 && run.ny > 1) {
            double[] top = run.level(field, 0);
            String where = field.meta().levels() > 1 ? ", top level" : "";
            drawColours(
                    "Maps",
                    "map_",
                    field,
                    where,
                    new Charts.Axes(title(field), run.xLabel, run.yLabel, false),
                    run.x,
                    run.y,
                    (i, j) -> top[j * run.nx + i]);
        }
    }

    /** Through the middle of the domain, along its longer side. */
    private void drawSection(StoredField field) {
        if (field.meta().levels() != run.depth.length || run.depth.length == 1) {
            return;
        }
        boolean alongX = run.nx >= run.ny;
        double[] places = alongX ? run.x : run.y;
        double[][] rows = new double[run.depth.length][];
        Arrays.setAll(rows, k -> {
            double[] level = run.level(field, k);
            return IntStream.range(0, places.length)
                    .mapToDouble(n -> level[alongX ? run.ny / 2 * run.nx + n : n * run.nx + run.nx / 2])
                    .toArray();
        });
        String where = alongX ? ", row " + (run.ny / 2 + 1) : ", column " + (run.nx / 2 + 1);
        drawColours(
                "Sections",
                "section_",
                field,
                where,
                new Charts.Axes(title(field), alongX ? run.xLabel : run.yLabel, "Depth (m)", true),
                places,
                run.depth,
                (n, k) -> rows[k][n]);
    }

    private static String title(StoredField field) {
        return field.label().title()
                + (field.label().unit().isEmpty() ? "" : " (" + field.label().unit() + ")");
    }

    /** A field that is the same everywhere is left out. One that swings about 0 gets colours that diverge from it. */
    private void drawColours(
            String heading,
            String prefix,
            StoredField field,
            String where,
            Charts.Axes axes,
            double[] x,
            double[] y,
            ToDoubleBiFunction<Integer, Integer> value) {
        double[][] values = IntStream.range(0, x.length)
                .mapToObj(i -> IntStream.range(0, y.length)
                        .mapToDouble(j -> value.applyAsDouble(i, j))
                        .toArray())
                .toArray(double[][]::new);
        DoubleSummaryStatistics range = Stream.of(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getMax() > range.getMin()) {
            boolean signed = range.getMin() < 0
                    && range.getMax() > 0
                    && !field.label().unit().equals("degC");
            save(
                    heading,
                    prefix + field.name(),
                    field.name() + where + ", iteration " + field.meta().iteration(),
                    Charts.colours(axes, x, y, values, signed ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL, List.of()));
        }
    }

    private void save(String heading, String name, String caption, JFreeChart chart) {
        Path file = folder.resolve(name.replaceAll("[^\\w.-]", "_") + ".png");
        new Figure(WIDTH).row(HEIGHT, List.of(chart)).writePng(file);
        pictures.add(new Picture(heading, caption, file));
    }
}
