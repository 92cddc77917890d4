package org.polynya.advection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Schemes 7, 40, 41 and 42 in a uniform flow round a periodic channel. */
class HighOrderSchemesTest {
    @TempDir
    Path folder;

    /** Carries a profile, given on the unit interval, a quarter of the way round at a Courant number of one half. */
    private double[] carry(int scheme, int cells, double speed, DoubleUnaryOperator profile) {
        SetupFolder setup = Runs.setup(folder.resolve(scheme + "_" + cells + "_" + speed))
                .set("data", "PARM01", "momStepping=.FALSE., saltStepping=.FALSE., tempAdvScheme=" + scheme + ",")
                .set("data", "PARM03", "deltaT=0.5, nTimeSteps=1,")
                .set("data", "PARM04", "delX=" + cells + "*1., delY=1., delR=1.,")
                .set("data", "PARM05", "uVelInitFile='u', hydrogThetaFile='theta',")
                .field("u", cells, 1, 1, (i, j, k) -> speed)
                .field("theta", cells, 1, 1, (i, j, k) -> profile.applyAsDouble((i + 0.5) / cells));
        try (Model model = Runs.assemble(setup)) {
            Runs.step(model, cells / 2);
            return Runs.level(model, "THETA", 0)[0];
        }
    }

    private double waveError(int scheme, int cells) {
        double[] carried = carry(scheme, cells, 1, x -> 2 + StrictMath.sin(2 * Math.PI * x));
        return IntStream.range(0, cells)
                .mapToDouble(i -> Math.abs(carried[i] - 2 + StrictMath.cos(2 * Math.PI * (i + 0.5) / cells)))
                .max()
                .orElseThrow();
    }

    /** The error is the largest one, so that of scheme 7 is its limiter's at the crest. */
    @ParameterizedTest
    @CsvSource({"7, 2", "40, 2.9"})
    void aWaveConverges(int scheme, double order) {
        assertThat(waveError(scheme, 24) / waveError(scheme, 48)).isGreaterThan(StrictMath.pow(2, order));
    }

    @Test
    void blendingKeepsCrestsThatTheMonotoneSchemeClips() {
        assertThat(waveError(42, 24)).isLessThan(0.25 * waveError(41, 24));
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 41})
    void aStepStaysWithinItsBoundsInEitherDirection(int scheme) {
        DoubleUnaryOperator block = x -> Math.abs(x - 0.5) < 0.25 ? 2 : 1;
        double[] east = carry(scheme, 32, 1, block);
        double[] west = carry(scheme, 32, -1, block);
        assertThat(Arrays.stream(east)).allMatch(value -> value > 1 - 1e-14 && value < 2 + 1e-14);
        assertThat(Arrays.stream(east).sum()).isCloseTo(48, within(1e-12));
        assertThat(IntStream.range(0, 32).mapToDouble(i -> west[31 - i]).toArray())
                .containsExactly(east, within(1e-13));
    }
}
