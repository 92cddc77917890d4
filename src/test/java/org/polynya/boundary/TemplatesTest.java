package org.polynya.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynya.config.Folders;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Runs each data.obcs in namelists/. */
class TemplatesTest {
    @TempDir
    Path folder;

    static Stream<Path> templates() {
        Path namelists = Path.of("namelists");
        return Folders.names(namelists).stream()
                .filter(name -> name.startsWith("data.obcs."))
                .map(namelists::resolve);
    }

    @ParameterizedTest
    @MethodSource("templates")
    void templateRunsWithoutWarningsAndKeepsTheFlowBounded(Path template) throws IOException {
        TurnedSea sea = new TurnedSea(folder, 0, false);
        if (template.toString().endsWith("seaice")) {
            sea.withIce();
        }
        Files.copy(template, folder.resolve("data.obcs"));
        try (Model model = Runs.assemble(sea.folder)) {
            Runs.step(model, 4);
            assertThat(model.context().problems().warnings()).isEmpty();
            assertThat(Runs.level(model, "UVEL", 0)[5][1]).isNotZero().isBetween(-1.0, 1.0);
        }
    }
}
