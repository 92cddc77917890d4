package org.polynya.ocean;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynya.experiments.SetupFolder;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Dye that is released late, or again and again. */
class PassiveTracerTest {
    @Test
    void aResetTracerRepeatsOneThatStartsAtTheSameTime(@TempDir Path folder) {
        SetupFolder setup = Basins.closed(folder)
                .set("data.pkg", "PACKAGES", "usePTRACERS=.TRUE.,")
                .set("data.ptracers", "PTRACERS_PARM01", "PTRACERS_numInUse=2, PTRACERS_initialFile=2*'theta',")
                .set("data.ptracers", "PTRACERS_PARM01", "PTRACERS_startStepFwd(1)=900., PTRACERS_resetFreq(2)=900.,");
        try (Model model = Runs.assemble(setup)) {
            double[][] initial = Runs.level(model, "TRAC01", 1);

            Runs.step(model, 3);
            assertThat(Runs.level(model, "TRAC01", 1)).isEqualTo(initial);
            assertThat(Runs.level(model, "TRAC02", 1)).isNotEqualTo(initial);

            Runs.step(model, 2);
            assertThat(Runs.level(model, "TRAC01", 1)).isNotEqualTo(initial).isEqualTo(Runs.level(model, "TRAC02", 1));
        }
    }
}
