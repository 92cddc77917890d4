package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A meandering front in a channel over a slope. Its cold side loses heat, and its warm side gains some. */
final class WinterFrontInputs implements InputGenerator {
    private static final int NX = 32;
    private static final int NY = 24;
    private static final int NZ = 14;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("slope.bin", NX, NY, 1, (i, j, k) -> j == 0 ? 0 : -Math.min(700, 60.0 * (NY - j)))
                .field(
                        "theta.bin",
                        NX,
                        NY,
                        NZ,
                        (i, j, k) -> 4 + (5 - 3 * coldSide(i, j)) * (1 - Math.max(k - 3, 0) / 11.0))
                .field("salt.bin", NX, NY, NZ, (i, j, k) -> 35 - 0.3 * coldSide(i, j) * (1 - k / 14.0))
                .field("wind.bin", NX, NY, 1, (i, j, k) -> 0.15 * StrictMath.sin(Math.PI * j / NY))
                .field("heat.bin", NX, NY, 1, (i, j, k) -> 200 + 250 * coldSide(i, j))
                .field("sun.bin", NX, NY, 1, (i, j, k) -> -80);
    }

    /** From -1 south of the front to 1 north of it. */
    private static double coldSide(int i, int j) {
        return StrictMath.tanh((j - 0.5 * NY + 2 * StrictMath.sin(2 * Math.PI * i / NX)) / 3);
    }
}
