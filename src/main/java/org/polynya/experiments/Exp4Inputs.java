package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A through-flow over a Gaussian bump, in a channel of 400 km by 210 km that is 4500 m deep. */
final class Exp4Inputs implements InputGenerator {
    private static final int NX = 80;
    private static final int NY = 42;
    private static final int NZ = 8;
    private static final double SPACING = 5e3;
    private static final double DEPTH = 4500;
    private static final double BUMP_RADIUS = 25e3;
    private static final double SPEED = 0.25;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("bump.bin", NX, NY, 1, (i, j, k) -> -DEPTH * (1 - 0.9 * bump(i, j)))
                .field("side_u.bin", NX, NZ, 1, (i, k, record) -> SPEED)
                .field("end_u.bin", NY, NZ, 1, (j, k, record) -> SPEED)
                .field(
                        "inflow_dye.bin",
                        NY,
                        NZ,
                        1,
                        (j, k, record) -> StrictMath.exp(-StrictMath.pow((j - 20.5) / 6, 2)));
    }

    private static double bump(int i, int j) {
        double distance = StrictMath.hypot(i + 0.5 - NX / 2.0, j + 0.5 - NY / 2.0) * SPACING;
        return StrictMath.exp(-0.5 * distance * distance / (BUMP_RADIUS * BUMP_RADIUS));
    }
}
