package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A cyclone that crosses a closed square of compact ice along its diagonal. There is a wind field every 12 hours. */
final class CycloneOverIceInputs implements InputGenerator {
    private static final int N = 64;
    private static final int RECORDS = 4;
    private static final double CELL = 8e3;

    /** The wind peaks at this speed, m/s, this far from the eye, m, and blows inward by this angle. */
    private static final double PEAK_SPEED = 12;

    private static final double PEAK_RADIUS = 1e5;
    private static final double INFLOW = Math.toRadians(18);

    /** How far the eye moves in x and in y from one record to the next, m. */
    private static final double TRAVEL = 2.5e4;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("basin.bin", N, N, 1, (i, j, k) -> isLand(i, j) ? 0 : -10)
                .field(
                        "heff.bin",
                        N,
                        N,
                        1,
                        (i, j, k) ->
                                isLand(i, j) ? 0 : 0.3 + 0.005 * (StrictMath.sin(0.48 * i) + StrictMath.sin(0.24 * j)))
                .field("uwind.bin", N, N, RECORDS, (i, j, k) -> wind(fromEye(i, k), -fromEye(j, k)))
                .field("vwind.bin", N, N, RECORDS, (i, j, k) -> wind(fromEye(j, k), fromEye(i, k)));
    }

    private static boolean isLand(int i, int j) {
        return Math.min(i, j) == 0 || Math.max(i, j) == N - 1;
    }

    private static double fromEye(int cell, int record) {
        return (cell + 0.5 - N / 2.0) * CELL - record * TRAVEL;
    }

    /** One component, from that component of the radius and of the radius turned to the left. */
    private static double wind(double outward, double around) {
        double perMetre =
                PEAK_SPEED / PEAK_RADIUS * StrictMath.exp(1 - StrictMath.hypot(outward, around) / PEAK_RADIUS);
        return perMetre * (StrictMath.cos(INFLOW) * around - StrictMath.sin(INFLOW) * outward);
    }
}
