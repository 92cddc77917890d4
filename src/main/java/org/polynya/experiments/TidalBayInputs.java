package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A bay of 120 km by 60 km that shoals eastward past a headland, and the M2 tide at its western mouth. */
final class TidalBayInputs implements InputGenerator {
    private static final int NX = 40;
    private static final int NY = 20;
    /** In metres. */
    private static final double MOUTH_DEPTH = 60;

    private static final double HEAD_DEPTH = 15;
    private static final double AMPLITUDE = 0.5;
    /** A quarter of the period, so that the tide starts from rest, s. */
    private static final double PEAK = 44_714.16 / 4;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("bay.bin", NX, NY, 1, (i, j, k) -> -depth(i, j))
                .field("tide_eta.bin", NY, 1, 1, (j, unused, k) -> AMPLITUDE)
                .field("tide_u.bin", NY, 1, 1, (j, unused, k) -> AMPLITUDE * Math.sqrt(9.81 / MOUTH_DEPTH))
                .field("tide_peak.bin", NY, 1, 1, (j, unused, k) -> PEAK);
    }

    private static double depth(int i, int j) {
        boolean land = i == NX - 1 || j == 0 || j == NY - 1 || j < 9 - 2 * Math.abs(i - 18);
        return land ? 0 : MOUTH_DEPTH - (MOUTH_DEPTH - HEAD_DEPTH) * Math.max(0, i - 2) / (NX - 4);
    }
}
