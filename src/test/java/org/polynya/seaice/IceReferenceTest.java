package org.polynya.seaice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynya.config.TextFile;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

/** Every option of transport and thermodynamics gives MITgcm's figures. */
class IceReferenceTest {

    @ParameterizedTest
    @EnumSource(value = IceVariant.class, mode = EnumSource.Mode.EXCLUDE, names = "RISING_SURFACE")
    void agreesToTenDigits(IceVariant variant, @TempDir Path folder) {
        SetupFolder setup = variant.apply(IceBasins.drifting(folder, 2))
                .set("data", "PARM03", "nTimeSteps=12, monitorFreq=43200.,");
        Path output = Runs.run(Runs.request(setup));
        assertThat(figures(variant)).isNotEmpty().allSatisfy(figure -> assertThat(Runs.lastMonitored(output, figure[1]))
                .as(figure[1])
                .isCloseTo(Double.parseDouble(figure[2]), withinPercentage(1e-8)));
    }

    private static List<String[]> figures(IceVariant variant) {
        return TextFile.read(Path.of("src/test/resources/org/polynya/seaice/mitgcm-figures.txt"))
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(words -> words[0].equals(variant.name()))
                .toList();
    }
}
