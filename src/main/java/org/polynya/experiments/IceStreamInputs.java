package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A trough that deepens seawards, and ice that thins along it, goes afloat and ends six cells short of the east. */
final class IceStreamInputs implements InputGenerator {
    private static final int NX = 40;
    private static final int NY = 20;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field(
                        "bed.bin",
                        NX,
                        NY,
                        1,
                        (i, j, k) -> -650 - 6 * i + 80 * StrictMath.cos(2 * Math.PI * (j + 0.5) / (NY - 1)))
                .field("thickness.bin", NX, NY, 1, (i, j, k) -> i < NX - 7 ? 1200 - 25 * i : 0);
    }
}
