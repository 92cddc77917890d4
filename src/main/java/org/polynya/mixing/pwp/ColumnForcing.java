package org.polynya.mixing.pwp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.polynya.config.Problems;
import org.polynya.io.netcdf.CfTime;
import org.polynya.time.ModelCalendar;

/** The surface fluxes at the start of each step of the column tool. Heat fluxes are positive into the ocean, in W/m2. */
public final class ColumnForcing {
    private static final InputTable.Name TIME = InputTable.Name.of("time in days", "time");
    private static final InputTable.Name SHORTWAVE = InputTable.Name.of("net shortwave flux in W/m2", "sw");
    private static final InputTable.Name LONGWAVE = InputTable.Name.of("net longwave flux in W/m2", "lw");
    private static final InputTable.Name LATENT = InputTable.Name.of("latent heat flux in W/m2", "qlat");
    private static final InputTable.Name SENSIBLE = InputTable.Name.of("sensible heat flux in W/m2", "qsens");
    private static final InputTable.Name STRESS_X = InputTable.Name.of("eastward stress in N/m2", "tx", "taux");
    private static final InputTable.Name STRESS_Y = InputTable.Name.of("northward stress in N/m2", "ty", "tauy");
    private static final InputTable.Name PRECIPITATION = InputTable.Name.of("precipitation in m/s", "precip");
    private static final List<InputTable.Name> ALL =
            List.of(TIME, SHORTWAVE, LONGWAVE, LATENT, SENSIBLE, STRESS_X, STRESS_Y, PRECIPITATION);

    /** The depth of water that a joule evaporates from a square metre, m. */
    private static final double EVAPORATION_PER_HEAT = 0.03456 / (ModelCalendar.DAY * 1000.0);

    private static final double MOST_HEAT = 5000;
    private static final double MOST_STRESS = 50;
    private static final double MOST_RAIN = 1e-4;
    private static final int MOST_STEPS = 20_000_000;

    /** In {@link #timeUnits}, which are days. */
    public final double[] time;

    public final String timeUnits;
    /** Empty if the file names none. */
    public final String calendar;

    public final double[] shortwave;
    public final double[] longwave;
    public final double[] latent;
    public final double[] sensible;
    /** N/m2. */
    public final double[] stressX;

    public final double[] stressY;
    /** Evaporation less precipitation, m/s. */
    public final double[] waterLoss;

    private final InputTable table;
    private final Problems problems;
    private final double[] sampleDays;
    private final double[] stepDays;

    /** Throws {@link InputException} for a file that cannot be used; warnings go to {@code problems}. */
    public ColumnForcing(Path file, PwpSettings settings, Problems problems) {
        this.problems = problems;
        table = new InputTable(file, ALL);
        table.require(ALL);
        InputTable.Series axis = table.get(TIME);
        CfTime units = axis.unit().isEmpty()
                ? CfTime.DAYS
                : CfTime.parse(axis.unit())
                        .orElseThrow(() -> table.fault(
                                TIME,
                                "the unit '" + axis.unit()
                                        + "' is not one like 'days' or 'hours since 2015-01-31 12:00'"));
        timeUnits = units.dayUnits();
        calendar = axis.calendar();
        double[] days = Arrays.stream(axis.values()).map(units::toDays).toArray();
        double[] known = rising(days);
        // Counting from the first day keeps a distant reference date from costing digits.
        double firstDay = units.date().isPresent() ? Math.floor(known[0]) : 0;
        sampleDays = Arrays.stream(days).map(day -> day - firstDay).toArray();
        stepDays = steps(known[0] - firstDay, known[known.length - 1] - firstDay, settings.step / ModelCalendar.DAY);
        time = Arrays.stream(stepDays).map(day -> day + firstDay).toArray();
        Curve latentHeat = curve(LATENT, 1, MOST_HEAT);
        shortwave = sample(curve(SHORTWAVE, 1, MOST_HEAT), settings.heat);
        longwave = sample(curve(LONGWAVE, 1, MOST_HEAT), settings.heat);
        latent = sample(latentHeat, settings.heat);
        sensible = sample(curve(SENSIBLE, 1, MOST_HEAT), settings.heat);
        stressX = sample(curve(STRESS_X, 1, MOST_STRESS), settings.winds);
        stressY = sample(curve(STRESS_Y, 1, MOST_STRESS), settings.winds);
        Curve rain = curve(PRECIPITATION, rainFactor(), MOST_RAIN);
        waterLoss = Arrays.stream(stepDays)
                .map(day -> settings.freshWater ? waterLoss(day, latentHeat, rain, settings.signedEvaporation) : 0)
                .toArray();
    }

    private double[] rising(double[] days) {
        double[] known = Arrays.stream(days).filter(Double::isFinite).toArray();
        if (known.length < 2) {
            throw table.fault(TIME, "needs at least two values");
        }
        double direction = Math.signum(known[known.length - 1] - known[0]);
        for (int n = 1; n < known.length; n++) {
            if ((known[n] - known[n - 1]) * direction <= 0) {
                throw table.fault(
                        TIME,
                        "must run one way without repeating, but day " + known[n] + " follows day " + known[n - 1]);
            }
        }
        Arrays.sort(known);
        return known;
    }

    /** From the first time to before the last. The step is rounded as in NumPy's arange, which decides where midnight falls. */
    private double[] steps(double first, double last, double step) {
        double count = Math.ceil((last - first) / step);
        if (count < 2 || count > MOST_STEPS) {
            throw table.fault(
                    TIME,
                    String.format(
                            Locale.ROOT,
                            "spans %.6g days, which is %.0f steps of dt; a run has 1 to %d",
                            last - first,
                            count - 1,
                            MOST_STEPS));
        }
        double rounded = first + step - first;
        return IntStream.range(0, (int) count)
                .mapToDouble(n -> first + n * rounded)
                .toArray();
    }

    private double rainFactor() {
        String unit = table.get(PRECIPITATION).unit();
        return switch (unit.toLowerCase(Locale.ROOT).replaceAll("[\\s*^.()]", "")) {
            case "", "m/s", "ms-1" -> 1;
            case "mm/s", "mms-1", "kg/m2/s", "kg/m2s", "kgm-2s-1" -> 1e-3;
            case "mm/h", "mm/hr", "mm/hour", "mmh-1", "mmhr-1" -> 1e-3 / 3600;
            case "mm/d", "mm/day", "mmd-1", "mmday-1" -> 1e-3 / ModelCalendar.DAY;
            case "m/d", "m/day", "md-1", "mday-1" -> 1.0 / ModelCalendar.DAY;
            default -> {
                problems.warning(table.path + ": precip: the unit '" + unit
                        + "' is not known; the values are taken to be in m/s");
                yield 1;
            }
        };
    }

    private Curve curve(InputTable.Name name, double factor, double limit) {
        Curve curve = table.curve(name, sampleDays, value -> value * factor, -limit, limit);
        int gaps = sampleDays.length - curve.points().size();
        if (gaps > 0) {
            problems.warning(table.path + ": " + table.get(name).name() + ": " + gaps + " of " + sampleDays.length
                    + " values are missing, and are filled in from their neighbours");
        }
        return curve;
    }

    private double[] sample(Curve curve, boolean acts) {
        return Arrays.stream(stepDays).map(day -> acts ? curve.held(day) : 0).toArray();
    }

    /** The Python model takes the size of the latent heat flux at midnight, and has no flux on a day whose start it lacks. */
    private double waterLoss(double day, Curve latentHeat, Curve rain, boolean signed) {
        double precipitation = Math.abs(rain.held(day));
        if (signed) {
            return -EVAPORATION_PER_HEAT * latentHeat.held(day) - precipitation;
        }
        double midnight = Math.floor(day);
        return midnight < stepDays[0]
                ? 0
                : Math.abs(EVAPORATION_PER_HEAT * latentHeat.nearest(midnight)) - precipitation;
    }
}
