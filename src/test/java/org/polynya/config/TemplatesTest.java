package org.polynya.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The templates in namelists/ are valid as they stand, and with their defaults switched on. */
class TemplatesTest {
    static Stream<Path> templates() {
        Path folder = Path.of("namelists/templates");
        return Folders.names(folder).stream().map(folder::resolve);
    }

    @ParameterizedTest
    @MethodSource("templates")
    void everyLineParsesOnceItsCommentSignIsGone(Path template) {
        Problems problems = new Problems();

        List<Assignment> assignments =
                NamelistParser.parse("t", TextFile.read(template).replaceAll("(?m)^# (?=\\w+=)", " "), problems);

        assertThat(problems.errors()).isEmpty();
        assertThat(assignments).hasSize((int) TextFile.read(template)
                .lines()
                .filter(line -> line.matches("# \\w+=.*"))
                .count());
    }
}
