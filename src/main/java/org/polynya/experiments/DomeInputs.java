package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A channel 600 m deep and 100 km wide that opens southward onto a slope of 1 in 100, in cells of 10 km. */
final class DomeInputs implements InputGenerator {
    private static final int NX = 60;
    private static final int NY = 40;
    /** The channel's first column, its first row and its width in cells. */
    private static final int CHANNEL_I = 45;

    private static final int CHANNEL_J = 35;
    private static final int CHANNEL_WIDTH = 10;
    private static final double SILL = 600;
    private static final double ABYSS = 3600;
    /** In metres per row. */
    private static final double SLOPE = 100;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("slope.bin", NX, NY, 1, (i, j, k) -> -depth(i, j));
    }

    private static double depth(int i, int j) {
        if (j >= CHANNEL_J) {
            return i >= CHANNEL_I && i < CHANNEL_I + CHANNEL_WIDTH ? SILL : 0;
        }
        return j == 0 || i == NX - 1 ? 0 : Math.min(ABYSS, SILL + SLOPE * (CHANNEL_J - j));
    }
}
