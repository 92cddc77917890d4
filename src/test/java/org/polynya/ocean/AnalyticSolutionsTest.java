package org.polynya.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Flows whose answer is known, in a flat channel that is periodic in both directions. */
class AnalyticSolutionsTest {
    private static final double LENGTH = 1e5;
    private static final double DEPTH = 100;

    private static SetupFolder channel(Path folder, int cells, double step) {
        return Runs.setup(folder)
                .set("data", "PARM01", "f0=0., beta=0., tAlpha=0., sBeta=0., no_slip_bottom=.FALSE.,")
                .set("data", "PARM02", "cg2dTargetResidual=1.E-13,")
                .set("data", "PARM03", "deltaT=" + step + ",")
                .set("data", "PARM04", "delX=" + cells + "*" + LENGTH / cells + ", delY=5.E3, delR=" + DEPTH + ",");
    }

    private static double wave(double cell, int cells) {
        return StrictMath.cos(2 * Math.PI * cell / cells);
    }

    private static SetupFolder flowing(SetupFolder setup, int cells, double speed) {
        return setup.set("data", "PARM05", "uVelInitFile='u',").field("u", cells, 1, 1, (i, j, k) -> speed);
    }

    @Test
    void crankNicolsonKeepsAGravityWaveAtItsDiscreteFrequency(@TempDir Path folder) {
        int cells = 16;
        int steps = 12;
        double step = 200;
        SetupFolder setup = channel(folder, cells, step)
                .set(
                        "data",
                        "PARM01",
                        "implicSurfPress=0.5, implicDiv2DFlow=0.5, exactConserv=.TRUE., momAdvection=.FALSE., gravity=10.,")
                .set("data", "PARM05", "pSurfInitFile='eta',")
                .field("eta", cells, 1, 1, (i, j, k) -> wave(i, cells));
        try (Model model = Runs.assemble(setup)) {
            Runs.step(model, steps);

            double frequency = Math.sqrt(10 * DEPTH) * 2 * cells / LENGTH * StrictMath.sin(Math.PI / cells);
            double phase = steps * 2 * StrictMath.atan(frequency * step / 2);
            double[] eta = Runs.level(model, "ETAN", 0)[0];
            for (int i = 0; i < cells; i++) {
                assertThat(eta[i]).isCloseTo(wave(i, cells) * StrictMath.cos(phase), within(1e-11));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "selectCoriScheme=4,",
                "vectorInvariantMomentum=.TRUE., selectCoriScheme=3,",
                "vectorInvariantMomentum=.TRUE., useAbsVorticity=.TRUE., selectVortScheme=3,",
                "useCDscheme=.TRUE.,"
            })
    void aUniformFlowTurnsInAnInertialCircle(String scheme, @TempDir Path folder) {
        int steps = 40;
        double step = 200;
        SetupFolder setup = flowing(channel(folder, 4, step), 4, 1)
                .set("data", "PARM01", "f0=1.E-4, " + scheme)
                .set("data", "PARM03", "abEps=0.,");
        try (Model model = Runs.assemble(setup)) {
            Runs.step(model, steps);

            double angle = 1e-4 * step * steps;
            assertThat(Runs.level(model, "UVEL", 0)[0][1]).isCloseTo(StrictMath.cos(angle), within(5e-4));
            assertThat(Runs.level(model, "VVEL", 0)[0][1]).isCloseTo(-StrictMath.sin(angle), within(5e-4));
        }
    }

    @Test
    void implicitDragByTheLawOfTheWallIsStableAtAnyStep(@TempDir Path folder) {
        double step = 1e5;
        try (Model model = Runs.assemble(flowing(channel(folder, 4, step), 4, 1)
                .set("data", "PARM01", "zRoughBot=0.01, selectImplicitDrag=1,"))) {
            Runs.step(model, 3);

            double root = 0.4 / StrictMath.log(1 + 0.5 * DEPTH / 0.01);
            assertThat(Runs.level(model, "UVEL", 0)[0][1])
                    .isCloseTo(1 / (1 + root * root * 3 * step / DEPTH), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 2, 2", "3, 3, 4, 4", "20, 2, 30, 3"})
    void advectionConvergesAtItsOrder(
            int thetaScheme, int thetaOrder, int saltScheme, int saltOrder, @TempDir Path folder) {
        String schemes = "momStepping=.FALSE., tempAdvScheme=" + thetaScheme + ", saltAdvScheme=" + saltScheme + ",";
        double[] coarse = advectionErrors(folder.resolve("coarse"), 16, schemes);
        double[] fine = advectionErrors(folder.resolve("fine"), 32, schemes);

        assertThat(StrictMath.log(coarse[0] / fine[0]) / StrictMath.log(2)).isCloseTo(thetaOrder, within(0.1));
        assertThat(StrictMath.log(coarse[1] / fine[1]) / StrictMath.log(2)).isCloseTo(saltOrder, within(0.1));
    }

    /** The largest errors of temperature and salinity, with steps so short that they are errors in space. */
    private static double[] advectionErrors(Path folder, int cells, String schemes) {
        int steps = 4;
        double step = 0.1;
        SetupFolder setup = flowing(channel(folder, cells, step), cells, 1)
                .set("data", "PARM01", schemes)
                .set("data", "PARM05", "hydrogThetaFile='wave', hydrogSaltFile='wave',")
                .field("wave", cells, 1, 1, (i, j, k) -> 2 + wave(i, cells));
        try (Model model = Runs.assemble(setup)) {
            Runs.step(model, steps);
            return Stream.of("THETA", "SALT")
                    .map(name -> Runs.level(model, name, 0)[0])
                    .mapToDouble(row -> IntStream.range(0, cells)
                            .mapToDouble(i -> Math.abs(row[i] - 2 - wave(i - steps * step * cells / LENGTH, cells)))
                            .max()
                            .orElseThrow())
                    .toArray();
        }
    }
}
