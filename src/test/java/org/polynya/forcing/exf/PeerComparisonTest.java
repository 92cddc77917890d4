package org.polynya.forcing.exf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

/** Interpolation, yearly files, the three calendars and Large-Yeager against MITgcm (commit 1827555e, gfortran 12 at -O0). */
class PeerComparisonTest {
    private static final List<String> STATISTICS = List.of(
            "forcing_qnet_mean",
            "forcing_empmr_mean",
            "forcing_fu_sd",
            "dynstat_theta_sd",
            "dynstat_salt_sd",
            "dynstat_vvel_sd");

    /** Each row has MITgcm's values of the statistics after the last step. */
    @ParameterizedTest
    @CsvSource({
        "yearly, 1.6710092838537E+02, -3.2951213101533E-05, 8.4868165190555E-02, 9.8528874844258E-01, 1.0588447621607E-02, 3.2894418541915E-02",
        "polar, 1.3707072884585E+02, 7.4707151276889E-06, 1.2034604456864E-01, 1.2631758422661E+00, 1.5986685362224E-05, 6.7916210175078E-03",
        "rotated, -8.2915019585146E+00, -4.9698689238969E-06, 5.7752538880880E-02, 1.2631661236099E+00, 8.2080533824487E-05, 1.7385369572836E-02",
        "givenStress, 9.3761652232821E+01, 2.8621489925128E-05, 5.9340896669983E-02, 1.2532642686604E+00, 5.0478283825079E-04, 2.6007907952015E-02",
        "givenStressAndSpeed, 8.1907497804170E+01, 1.3097450981000E-05, 8.4118875334496E-02, 1.2542639267975E+00, 2.5401118487076E-04, 2.7857588808138E-02"
    })
    void matchesToTenDigits(ArgumentsAccessor row, @TempDir Path folder) {
        SetupFolder setup =
                switch (row.getString(0)) {
                    case "yearly" -> ForcedSeas.yearly(folder);
                    case "polar" -> ForcedSeas.polar(folder);
                    case "rotated" -> ForcedSeas.rotated(folder);
                    case "givenStress" -> ForcedSeas.givenStress(folder);
                    default -> ForcedSeas.givenStressAndSpeed(folder);
                };
        Path output = Runs.run(Runs.request(setup));
        for (int n = 0; n < STATISTICS.size(); n++) {
            String name = STATISTICS.get(n);

            double expected = row.getDouble(n + 1);
            assertThat(Runs.lastMonitored(output, name))
                    .as(name)
                    .isCloseTo(expected, within(1e-10 * Math.abs(expected)));
        }
    }
}
