package org.polynya.forcing.exf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.polynya.coupling.Atmosphere;
import org.polynya.coupling.Context;
import org.polynya.diagnostics.Monitor;
import org.polynya.diagnostics.Probe;
import org.polynya.diagnostics.Statistics;
import org.polynya.grid.Cells;
import org.polynya.grid.Grid;
import org.polynya.grid.Position;
import org.polynya.parallel.Field;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Tile;
import org.polynya.time.Clock;

/** The monitor and the diagnostics of external forcing. */
final class ExfReports {
    /** {@code cover} is the share of a cell that ice hides from the flux, if the diagnostic is weighted by it. */
    private record Sampled(Probe probe, Field field, Optional<Field> cover) {}

    private final Context context;
    private final Grid grid;
    private final ExfSettings settings;
    private final Inputs inputs;
    private final List<Sampled> sampled = new ArrayList<>();
    private final PerThread<double[]> scratch;
    private final Consumer<Tile> sample = this::sample;

    ExfReports(Context context, ExfSettings settings, Inputs inputs, Atmosphere air, Wind wind) {
        this.context = context;
        this.settings = settings;
        this.inputs = inputs;
        grid = context.grid();
        scratch = grid.domain.perThread(grid.domain::plane);
        for (Input input : Input.values()) {
            Optional<Field> cover =
                    switch (input) {
                        case STRESS_X, STRESS_Y -> Optional.of(air.stressCover);
                        case HEAT, FRESH_WATER, SENSIBLE, LATENT, NET_LONGWAVE, NET_SHORTWAVE, EVAPORATION ->
                            Optional.of(air.fluxCover);
                        default -> Optional.empty();
                    };
            String title = Character.toUpperCase(input.title.charAt(0))
                    + input.title.substring(1)
                    + (cover.isPresent() ? " over open water" : "");
            if (!diagnostic(input).isEmpty()) {
                sampled.add(new Sampled(
                        context.diagnostics().probe(diagnostic(input), inputs.position(input), 1, input.unit, title),
                        inputs.field(input),
                        cover.filter(unused -> settings.weightsDiagnostics)));
            }
        }
        sampled.add(new Sampled(
                context.diagnostics()
                        .probe("EXFurelw", Position.CENTRE, 1, "m/s", "Wind in x relative to the sea surface"),
                wind.feltX,
                Optional.empty()));
        sampled.add(new Sampled(
                context.diagnostics()
                        .probe("EXFvrelw", Position.CENTRE, 1, "m/s", "Wind in y relative to the sea surface"),
                wind.feltY,
                Optional.empty()));
    }

    private static String diagnostic(Input input) {
        return switch (input) {
            case STRESS_X -> "EXFtaux";
            case STRESS_Y -> "EXFtauy";
            case HEAT -> "EXFqnet";
            case FRESH_WATER -> "EXFempmr";
            case WIND_X, WIND_Y, TEMPERATURE, HUMIDITY, SENSIBLE, LATENT, EVAPORATION -> "EXF" + input.key;
            case WIND_SPEED -> "EXFwspee";
            case NET_LONGWAVE -> "EXFlwnet";
            case NET_SHORTWAVE -> "EXFswnet";
            case PRECIPITATION -> "EXFpreci";
            case SNOWFALL -> "EXFsnow";
            case SHORTWAVE -> "EXFswdn";
            case LONGWAVE -> "EXFlwdn";
            case PRESSURE -> "EXFpress";
            case RUNOFF -> "EXFroff";
            case RUNOFF_TEMPERATURE -> "EXFroft";
            case SALT_FLUX -> "EXFsalfx";
            case TIDE, OBSERVED_ICE, CLIMATE_THETA, CLIMATE_SALT -> "";
        };
    }

    void monitor() {
        Clock clock = context.clock();
        if (!clock.isDue(settings.monitorInterval)) {
            return;
        }
        Monitor monitor = context.monitor();
        monitor.block("EXF statistics", () -> {
            monitor.count("exf_tsnumber", clock.iteration());
            monitor.value("exf_time_sec", clock.time());
            Stream.of(Input.values()).filter(this::isMonitored).forEach(input -> {
                Cells cells = grid.cellsAt(inputs.position(input));
                monitor.statistics(
                        "exf_" + input.key,
                        inputs.field(input),
                        new Statistics.Weights(cells.inside, cells.inside, cells.area, grid.levels.thickness));
            });
        });
    }

    private boolean isMonitored(Input input) {
        return switch (input) {
            case STRESS_X, STRESS_Y -> true;
            case WIND_X, WIND_Y -> settings.air.windGiven;
            case HEAT, FRESH_WATER, WIND_SPEED, EVAPORATION -> settings.bulkFormulae || settings.hasFile(input);
            case NET_LONGWAVE -> settings.hasFile(input) || settings.computesLongwave();
            case NET_SHORTWAVE -> settings.hasFile(input) || settings.computesShortwave();
            case SENSIBLE, LATENT, TIDE -> false;
            default -> settings.hasFile(input);
        };
    }

    void sample() {
        for (int n = 0; n < sampled.size(); n++) {
            if (sampled.get(n).probe().isActive()) {
                grid.domain.each(sample);
                return;
            }
        }
    }

    private void sample(Tile tile) {
        for (int n = 0; n < sampled.size(); n++) {
            Sampled each = sampled.get(n);
            if (each.probe().isActive()) {
                each.probe()
                        .record(tile, 0, each.cover().isEmpty() ? each.field().at(tile) : weighted(tile, each));
            }
        }
    }

    private double[] weighted(Tile tile, Sampled flux) {
        double[] cover = flux.cover().orElseThrow().at(tile);
        double[] value = flux.field().at(tile);
        double[] out = scratch.of(tile);
        Position position = flux.probe().quantity().position();
        int back = position.stepBack(tile);
        for (int p = tile.from(0), end = tile.to(0); p < end; p++) {
            out[p] = value[p] * (1 - 0.5 * (cover[p] + cover[p - back]));
        }
        return out;
    }
}
