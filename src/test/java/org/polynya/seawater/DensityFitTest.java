package org.polynya.seawater;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Tile;
import org.polynya.parallel.Tiling;

/** The fits of density against their check values, and the vector forms against the plain ones. */
class DensityFitTest {
    private static final double DECIBAR = 1e4;

    @Test
    void fitsGiveTheirCheckValues() {
        assertThat(DensityFit.jmd95().density(3, 35.5, 3000 * DECIBAR)).isCloseTo(1041.83267, within(1e-5));
        assertThat(DensityFit.unesco().density(25, 35, 10000 * DECIBAR)).isCloseTo(1062.53817, within(1e-5));
        assertThat(DensityFit.mdjwf().density(25, 35, 2000 * DECIBAR)).isCloseTo(1031.654229, within(1e-6));
        assertThat(DensityFit.teos10().density(3.5588, 34.4652, 1010 * DECIBAR))
                .isCloseTo(1031.937207908967, within(1e-10));
    }

    @Test
    void conservativeAndPotentialTemperatureMeetWhereTheyAreDefinedTo() {
        assertThat(ConservativeTemperature.toPotential(0, 35.16504)).isCloseTo(0, within(1e-6));
        assertThat(ConservativeTemperature.toPotential(25, 35.16504)).isCloseTo(25, within(1e-5));
        assertThat(ConservativeTemperature.toPotential(25, 0)).isBetween(23.5, 24.0);
    }

    @Test
    void planesHoldTheFitAndItsDerivatives() {
        double[] pressure = {0, 4000 * DECIBAR};
        try (Domain domain = new Domain(Tiling.of(8, 1, 0, 0, 0), 1)) {
            for (DensityFit fit :
                    List.of(DensityFit.jmd95(), DensityFit.unesco(), DensityFit.mdjwf(), DensityFit.teos10())) {
                check(fit, new FittedDensity(fit, pressure, Optional.empty(), 1000, domain), domain, pressure[1]);
            }
            check(
                    DensityFit.jmd95(),
                    new LevelledDensity(DensityFit.jmd95(), pressure, 1000, domain),
                    domain,
                    pressure[1]);
        }
    }

    private static void check(DensityFit fit, EquationOfState equation, Domain domain, double pascal) {
        int count = 32;
        Random random = new Random(7);
        double[] theta = random.doubles(count, -2, 32).toArray();
        double[] salt = random.doubles(count, 1, 40).toArray();
        double[][] out = new double[3][count];
        Tile tile = domain.tiles().get(0);
        equation.densityAnomaly(tile, 1, theta, salt, out[0], 0, count);
        equation.derivatives(tile, 1, theta, salt, out[1], out[2], 0, count);
        double h = 1e-3;
        for (int p = 0; p < count; p++) {
            double t = theta[p];
            double s = salt[p];
            assertThat(out[0][p]).isCloseTo(fit.density(t, s, pascal) - 1000, within(3e-12));
            assertThat(out[1][p])
                    .isCloseTo((fit.density(t + h, s, pascal) - fit.density(t - h, s, pascal)) / (2 * h), within(1e-8));
            assertThat(out[2][p])
                    .isCloseTo((fit.density(t, s + h, pascal) - fit.density(t, s - h, pascal)) / (2 * h), within(1e-8));
        }
    }
}
