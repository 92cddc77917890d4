package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A cyclone that crosses a zonal channel in a day, with cold, dry air on its western side and rain on its eastern. */
final class BulkStormInputs implements InputGenerator {
    private static final int NX = 32;
    private static final int NY = 22;
    private static final int RECORDS = 8;

    /** In cells. */
    private static final double RADIUS = 5;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("channel.bin", NX, NY, 1, (i, j, k) -> j == 0 || j == NY - 1 ? 0 : -200)
                .field("uwind.bin", NX, NY, RECORDS, (i, j, k) -> 4 - 30 * north(j) * strength(i, j, k))
                .field("vwind.bin", NX, NY, RECORDS, (i, j, k) -> 30 * east(i, k) * strength(i, j, k))
                .field("tair.bin", NX, NY, RECORDS, (i, j, k) -> 282 + 12 * east(i, k) * strength(i, j, k))
                .field("qair.bin", NX, NY, RECORDS, (i, j, k) -> 6e-3 + 5e-3 * east(i, k) * strength(i, j, k))
                .field("rain.bin", NX, NY, RECORDS, (i, j, k) -> 2e-6 * Math.max(0, east(i, k)) * strength(i, j, k))
                .field("longwave.bin", NX, NY, RECORDS, (i, j, k) -> 290 + 50 * strength(i, j, k))
                .field(
                        "solar.bin",
                        NX,
                        NY,
                        RECORDS,
                        (i, j, k) -> Math.max(0, -450 * StrictMath.cos(2 * Math.PI * (k + 0.5) / RECORDS)));
    }

    /** From the storm's centre, in radii. */
    private static double east(int i, int record) {
        return (Math.floorMod(i - record * NX / RECORDS, NX) - 0.5 * NX) / RADIUS;
    }

    private static double north(int j) {
        return (j + 0.5 - 0.5 * NY) / RADIUS;
    }

    private static double strength(int i, int j, int record) {
        double x = east(i, record);
        return StrictMath.exp(-0.5 * (x * x + north(j) * north(j)));
    }
}
