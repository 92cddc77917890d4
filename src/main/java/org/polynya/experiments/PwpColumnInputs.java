package org.polynya.experiments;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polynya.io.Precision;

/** Sun by day, cooling by night and a storm on the third day, for the model and for the column tool. */
final class PwpColumnInputs implements InputGenerator {
    private static final int SIDE = 2;
    private static final int LEVELS = 80;
    private static final int HOURS = 120;
    /** Into the ocean, W/m2. */
    private static final double LONGWAVE = -60;

    private static final double SENSIBLE = -15;
    /** J/m3. */
    private static final double EVAPORATION_HEAT = 2.5e9;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.DOUBLE)
                .field("theta.bin", SIDE, SIDE, LEVELS, (i, j, k) -> temperature(k))
                .field("stress.bin", SIDE, SIDE, HOURS, (i, j, n) -> stress(n + 0.5))
                .field("sunlight.bin", SIDE, SIDE, HOURS, (i, j, n) -> -sunlight(n + 0.5))
                .field(
                        "heat.bin",
                        SIDE,
                        SIDE,
                        HOURS,
                        (i, j, n) -> -(sunlight(n + 0.5) + LONGWAVE + SENSIBLE + latent(n + 0.5)))
                .field("water.bin", SIDE, SIDE, HOURS, (i, j, n) -> -latent(n + 0.5) / EVAPORATION_HEAT);
        new SetupFolder(experiment.resolve("column"), Precision.DOUBLE)
                .text(
                        "met.csv",
                        IntStream.rangeClosed(0, HOURS + 1)
                                .mapToObj(hour -> String.format(
                                        Locale.ROOT,
                                        "%d,%.2f,%.0f,%.2f,%.0f,%.5f,0,0\n",
                                        hour,
                                        sunlight(hour),
                                        LONGWAVE,
                                        latent(hour),
                                        SENSIBLE,
                                        stress(hour)))
                                .collect(Collectors.joining("", "time (hours),sw,lw,qlat,qsens,tx,ty,precip\n", "")))
                .text(
                        "profile.csv",
                        IntStream.of(0, 10, LEVELS)
                                .mapToObj(z -> String.format(Locale.ROOT, "%d,%.2f,35,45\n", z, temperature(z)))
                                .collect(Collectors.joining("", "z,t,s,lat\n", "")));
    }

    private static double temperature(int depth) {
        return 18 - 0.08 * Math.max(depth - 10, 0);
    }

    private static double sunlight(double hour) {
        return Math.max(0, -600 * StrictMath.cos(2 * Math.PI * hour / 24));
    }

    private static double stress(double hour) {
        return 0.03 + 0.5 * StrictMath.exp(-(hour - 60) * (hour - 60) / 36);
    }

    private static double latent(double hour) {
        return -60 - 400 * stress(hour);
    }
}
