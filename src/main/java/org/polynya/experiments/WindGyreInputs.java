package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A double gyre in a closed sector of the sphere, driven by zonal wind and by a warm south. */
final class WindGyreInputs implements InputGenerator {
    private static final int N = 42;

    @Override
    public void write(Path experiment) {
        new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("basin.bin", N, N, 1, (i, j, k) -> Math.min(i, j) == 0 || Math.max(i, j) == N - 1 ? 0 : -2000)
                .field("wind.bin", N, N, 1, (i, j, k) -> -0.1 * StrictMath.cos(2 * Math.PI * northward(j)))
                .field("sst.bin", N, N, 1, (i, j, k) -> 26 - 20 * northward(j));
    }

    /** From 0 at the southern wall to 1 at the northern one. */
    private static double northward(int j) {
        return (j - 0.5) / (N - 2);
    }
}
