package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A river that pours on to a sloping shelf from the middle of its southern coast. The shelf is periodic in x. */
final class RiverPlumeInputs implements InputGenerator {
    private static final int NX = 40;
    private static final int NY = 24;
    /** 8000 m3/s, spread over two cells of 2 km by 2 km, as a speed in m/s. */
    private static final double DISCHARGE = 1e-3;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("shelf.bin", NX, NY, 1, (i, j, k) -> j == 0 ? 0 : -Math.min(8 + 2.5 * j, 50))
                .field("river.bin", NX, NY, 1, (i, j, k) -> j == 1 && (i == 11 || i == 12) ? -DISCHARGE : 0);
    }
}
