package org.polynya.config;

/** The templates in namelists/ are valid as they stand, and with their defaults switched on. */
class TemplatesTest {
    static Stream<Path> templates() {
        Path folder = Path.of("namelists/templates");
        return Durable.names(folder).stream().map(folder::resolve);
    }

    @ParameterizedTest
    @MethodSource("templates")
    void everyLineParsesOnceItsCommentSignIsGone(Path template) {
        Problems problems = new Problems();

        List<Assignment> assignments = NamelistParser.parse("t", TextFile.read(template).replaceAll("(?m)^# (?=\\w+=)", " "), problems);

        assertThat(problems.errors()).isEmpty();
        assertThat(assignments).hasSize((int) TextFile.read(template).lines().filter(line -> line.matches("# \\w+=.*")).count());
    }
}
