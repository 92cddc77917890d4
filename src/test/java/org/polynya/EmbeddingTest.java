package org.polynya;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The example in docs/java-api.md. */
class EmbeddingTest {
    @Test
    void aProgramStepsTheModelAndReadsItsState() {
        try (Simulation gyre = Simulation.open(List.of(Path.of("verification/wind_gyre")), 1, "data:nTimeSteps=4")) {
            while (!gyre.isFinished()) {
                gyre.step();
            }
            double[][] elevation = gyre.level("ETAN", 0);

            assertThat(gyre.time()).isEqualTo(4 * 1800.0);
            assertThat(elevation[20][20]).isNotZero().isBetween(-1.0, 1.0);
        }
    }

    @Test
    void faultsComeAsStandardExceptions() {
        assertThatThrownBy(() -> Simulation.open(List.of(Path.of("verification/wind_gyre")), 1, "data:deltaTT=1."))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("did you mean deltaT?");
    }
}
