package org.polynya.streamice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

class FastSolverTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", Glaciers.HYBRID})
    void itFindsPicardsAnswer(String options) {
        SetupFolder setup = Glaciers.physics(Glaciers.channel(folder, 12, 6, options), "streamice_cg_tol=1.E-2,");
        double[][] slow = Glaciers.after(setup, 2, "SI_Uvel");
        double[][] fast = Glaciers.after(Glaciers.physics(setup, Glaciers.FAST), 2, "SI_Uvel");
        assertThat(Glaciers.error(fast, 12, 6, (i, j, k) -> slow[j][i])).isLessThan(1e-8);
    }

    /** Picard's iteration takes some 45 steps, and conjugate gradients with the diagonal hundreds in each. */
    @ParameterizedTest
    @CsvSource({"16, 8", "47, 25", "64, 6", "9, 40"})
    void itsIterationsAreFewOnAnyGrid(int nx, int ny) {
        SetupFolder setup =
                Glaciers.physics(Glaciers.channel(folder, nx, ny, ""), Glaciers.FAST + " streamice_nonlin_tol=1.E-8,");
        Path output = Runs.run(Runs.request(setup, "data:monitorFreq=1."));
        double nonlinear = Runs.monitored(output, "streamice_nonlin_iters")[1];
        assertThat(Runs.monitored(output, "streamice_resid_ratio")[1]).isLessThan(1e-8);
        assertThat(nonlinear).isLessThan(32);
        assertThat(Runs.monitored(output, "streamice_cg_iters")[1]).isLessThan(5 * nonlinear);
    }
}
