package org.polynya.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Three steps of {@link Front} under each equation of state and mixing option, against figures from MITgcm. */
class AgreementTest {
    /** The figures are the roots of the summed squared changes of temperature, salinity and u. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "mitgcm.txt", delimiter = '|', quoteCharacter = '"')
    void changesAreMitgcms(String variant, double theta, double salt, double u, @TempDir Path folder) {
        List<String> names = List.of("THETA", "SALT", "UVEL");
        double[] expected = {theta, salt, u};
        try (Model model = Runs.assemble(Front.setup(folder, variant))) {
            List<double[]> first =
                    names.stream().map(name -> Runs.values(model, name)).toList();
            Runs.step(model, 3);
            for (int n = 0; n < expected.length; n++) {
                double[] before = first.get(n);
                double[] after = Runs.values(model, names.get(n));
                double change = Math.sqrt(IntStream.range(0, after.length)
                        .mapToDouble(p -> (after[p] - before[p]) * (after[p] - before[p]))
                        .sum());
                assertThat(change).as(names.get(n)).isCloseTo(expected[n], within(1e-10 * expected[n]));
            }
        }
    }
}
