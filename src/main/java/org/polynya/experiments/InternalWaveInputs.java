package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A section 200 m deep that rises at 3 in 100 to a shelf of 40 m, and ends at a wall. */
final class InternalWaveInputs implements InputGenerator {
    private static final int NX = 60;
    private static final double SPACING = 220;
    private static final double DEPTH = 200;
    private static final double SHELF = 40;
    private static final double FOOT = 2500;
    private static final double SLOPE = 0.03;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("slope.bin", NX, 1, 1, (i, j, k) -> i == NX - 1 ? 0 : -depth((i + 0.5) * SPACING));
    }

    private static double depth(double x) {
        return Math.max(SHELF, Math.min(DEPTH, DEPTH - SLOPE * (x - FOOT)));
    }
}
