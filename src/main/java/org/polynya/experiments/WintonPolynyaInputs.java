package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A snow-covered pack with a coastal polynya under cold air in the south, and a melting edge in the north. */
final class WintonPolynyaInputs implements InputGenerator {
    private static final int NX = 24;
    private static final int NY = 32;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("shelf.bin", NX, NY, 1, (i, j, k) -> j == 0 || j == NY - 1 ? 0 : -100)
                .field("theta.bin", NX, NY, 3, (i, j, k) -> -1.83 + 8 * Math.max(0, northward(j) - 0.7))
                .field("cover.bin", NX, NY, 1, (i, j, k) -> cover(i, j))
                .field("thickness.bin", NX, NY, 1, (i, j, k) -> 1.5 * cover(i, j) * (1 - northward(j)))
                .field("snow.bin", NX, NY, 1, (i, j, k) -> 0.15 * cover(i, j))
                .field("tair.bin", NX, NY, 1, (i, j, k) -> airTemperature(j))
                .field("qair.bin", NX, NY, 1, (i, j, k) -> 3e-3 * StrictMath.exp(0.085 * (airTemperature(j) - 273)))
                .field("longwave.bin", NX, NY, 1, (i, j, k) -> 160 + 160 * northward(j))
                .field("solar.bin", NX, NY, 1, (i, j, k) -> 200 * northward(j))
                .field("precipitation.bin", NX, NY, 1, (i, j, k) -> 6e-8 * northward(j))
                .field("vwind.bin", NX, NY, 1, (i, j, k) -> 5 + 12 * StrictMath.exp(-fromOutlet(i, j)));
    }

    private static double northward(int j) {
        return (j - 0.5) / (NY - 2);
    }

    private static double airTemperature(int j) {
        return 245 + 34 * northward(j);
    }

    /** The squared distance from where the wind leaves the coast, in radii of the polynya. */
    private static double fromOutlet(int i, int j) {
        double x = i + 0.5 - 0.5 * NX;
        return (x * x + j * j) / 36;
    }

    private static double cover(int i, int j) {
        double share = Math.min(0.95, Math.min(fromOutlet(i, j) - 0.8, 5 * (0.9 - northward(j))));
        return j == 0 || share < 0.15 ? 0 : share;
    }
}
