package org.polynya.seaice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

/** Every option of transport and thermodynamics gives MITgcm's figures. */
class IceReferenceTest {
    private static final Pattern MONITORED = Pattern.compile("%MON (\\w+) *= *(\\S+)");

    @ParameterizedTest
    @EnumSource(value = IceVariant.class, mode = EnumSource.Mode.EXCLUDE, names = "RISING_SURFACE")
    void agreesToTenDigits(IceVariant variant, @TempDir Path folder) throws IOException {
        SetupFolder setup = variant.apply(IceBasins.drifting(folder, 2))
                .set("data", "PARM03", "nTimeSteps=12, monitorFreq=43200.,");
        Map<String, Double> last = new HashMap<>();
        MONITORED
                .matcher(Files.readString(Runs.run(Runs.request(setup)).resolve("output.txt")))
                .results()
                .forEach(found -> last.put(found.group(1), Double.valueOf(found.group(2))));
        assertThat(figures(variant)).isNotEmpty().allSatisfy(figure -> assertThat(last.get(figure[1]))
                .as(figure[1])
                .isCloseTo(Double.parseDouble(figure[2]), withinPercentage(1e-8)));
    }

    private static List<String[]> figures(IceVariant variant) throws IOException {
        try (InputStream file =
                Objects.requireNonNull(IceReferenceTest.class.getResourceAsStream("mitgcm-figures.txt"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .filter(words -> words[0].equals(variant.name()))
                    .toList();
        }
    }
}
