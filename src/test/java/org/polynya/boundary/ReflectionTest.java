package org.polynya.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/**
 * A hump in the middle of a channel splits into two waves, which meet the ends. What is left once they should have gone
 * is the table in docs/open-boundaries.md.
 */
class ReflectionTest {
    private static final int NX = 80;
    private static final int NZ = 4;
    private static final double DX = 1e3;
    private static final double DEPTH = 100;
    private static final double GRAVITY = 9.81;
    private static final double EXPANSION = 2e-4;
    /** In K/m. It gives the first internal mode a speed of 1 m/s. */
    private static final double LAPSE = 0.53;

    private static final int STEPS = 240;

    @TempDir
    Path folder;

    /** Each step takes a wave 0.3 cells on. */
    private SetupFolder channel(boolean internal, String methods) {
        double speed = internal ? 1 : Math.sqrt(GRAVITY * DEPTH);
        double step = 0.3 * DX / speed;
        SetupFolder setup = Runs.setup(folder.resolve("" + internal))
                .set("data.pkg", "PACKAGES", "useOBCS=.TRUE.,")
                .set(
                        "data",
                        "PARM01",
                        "f0=0., beta=0., sRef=4*35., saltStepping=.FALSE., exactConserv=.TRUE., staggerTimeStep=.TRUE., no_slip_bottom=.FALSE.,")
                .set(
                        "data",
                        "PARM01",
                        IntStream.range(0, NZ)
                                .mapToObj(k -> reference(k) + ",")
                                .collect(Collectors.joining("", "tRef=", "")))
                .set("data", "PARM02", "cg2dTargetResidual=1.E-12,")
                .set("data", "PARM03", "deltaT=" + step + ",")
                .set("data", "PARM04", "delX=80*1.E3, delY=1.E3, delR=4*25.,")
                .set("data.obcs", "OBCS_PARM01", "OB_Ieast=-1, OB_Iwest=1,")
                .set("data.obcs", "OBCS_PARM02", "cvelTimeScale=" + 5 * step + ", CFIX=" + speed + ",")
                .set("data.obcs", "OBCS_PARM04", "TrelaxStevens=" + 100 * step + ",");
        for (String method : methods.split(" ", -1)) {
            if (method.equals("sponge")) {
                setup.set("data.obcs", "OBCS_PARM01", "useOBCSsponge=.TRUE.,")
                        .set(
                                "data.obcs",
                                "OBCS_PARM03",
                                "spongeThickness=10, Urelaxobcsbound=" + 3 * step + ", Urelaxobcsinner=" + 30 * step
                                        + ",");
            } else if (!method.equals("prescribed")) {
                setup.set(
                        "data.obcs",
                        method.equals("FixedC") ? "OBCS_PARM02" : "OBCS_PARM01",
                        "use" + method + "East=.TRUE., use" + method + "West=.TRUE.,");
            }
        }
        if (internal) {
            return setup.set("data", "PARM01", "tempAdvScheme=20,")
                    .set("data", "PARM05", "hydrogThetaFile='theta',")
                    .field(
                            "theta",
                            NX,
                            1,
                            NZ,
                            (i, j, k) -> reference(k) + 0.01 * hump(i) * StrictMath.sin(Math.PI * (k + 0.5) / NZ));
        }
        return setup.set("data", "PARM01", "tAlpha=0., tempStepping=.FALSE., implicSurfPress=0.5, implicDiv2DFlow=0.5,")
                .set("data", "PARM05", "pSurfInitFile='eta',")
                .field("eta", NX, 1, 1, (i, j, k) -> 0.01 * hump(i));
    }

    private static double reference(int k) {
        return 60 - LAPSE * DEPTH * (k + 0.5) / NZ;
    }

    private static double hump(int i) {
        return StrictMath.exp(-StrictMath.pow((i - 39.5) / 6, 2));
    }

    /** Kinetic and available potential energy inside the boundaries. */
    private static double energy(Model model) {
        double sum = 0;
        double[] eta = Runs.level(model, "ETAN", 0)[0];
        for (int k = 0; k < NZ; k++) {
            double[] u = Runs.level(model, "UVEL", k)[0];
            double[] theta = Runs.level(model, "THETA", k)[0];
            for (int i = 1; i < NX - 1; i++) {
                double warmth = theta[i] - reference(k);
                sum += (u[i] * u[i] + GRAVITY * EXPANSION / LAPSE * warmth * warmth) * DEPTH / NZ
                        + GRAVITY * eta[i] * eta[i] / NZ;
            }
        }
        return sum;
    }

    private double percentLeft(boolean internal, String methods, int steps, String... overrides) {
        try (Model model = Runs.assemble(channel(internal, methods), overrides)) {
            double initial = energy(model);
            Runs.step(model, steps);
            return 100 * energy(model) / initial;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "prescribed, 100, 100",
        "sponge, 52, 0.50",
        "Orlanski, 3.5, 3.8",
        "Orlanski FixedC, 0.18, 0.20",
        "Stevens, 100, 19",
        "Flather, 0.17, 100",
        "Flather Orlanski, 0.17, 3.8",
        "Flather Stevens, 0.17, 19",
        "Flather sponge, 12, 0.50"
    })
    void energyLeftBehindIsAsDocumented(String methods, double surface, double internal) {
        assertThat(percentLeft(false, methods, STEPS)).as("surface wave").isCloseTo(surface, withinPercentage(5));
        assertThat(percentLeft(true, methods, STEPS)).as("internal wave").isCloseTo(internal, withinPercentage(5));
    }

    @Test
    void flatherDrainsAHumpAtStepsFarBeyondTheWavesCourantLimit() {
        assertThat(percentLeft(
                        false,
                        "Flather",
                        10,
                        "data:deltaT=6000.",
                        "data:implicSurfPress=1.",
                        "data:implicDiv2DFlow=1."))
                .isLessThan(1e-6);
    }
}
