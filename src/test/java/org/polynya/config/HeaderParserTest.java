package org.polynya.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynya.experiments.SetupFolder;
import org.polynya.model.Model;
import org.polynya.ocean.Basins;
import org.polynya.testing.Runs;

/** A MITgcm user's own headers stand in for data.options. */
class HeaderParserTest {
    private static final String SIZE = """
            C     sNx = 99 is a comment
                  PARAMETER (
                 &           sNx =  11, ! the tile
                 &           sNy =   7,
                 &           nSx =   2,
                 &           Nx  = sNx*nSx,
                 &           Nr  =   5)
            """;

    @Test
    void sizesFollowProducts() {
        assertThat(HeaderParser.constants(SIZE))
                .containsEntry("snx", 11)
                .containsEntry("nx", 22)
                .containsEntry("nr", 5);
    }

    @Test
    void switchesFollowConditionals() {
        Map<String, HeaderParser.Switch> switches = new HashMap<>();

        HeaderParser.applySwitches("h", """
                #ifndef X_H
                #define X_H
                #define A /* on */
                #if (defined B) || (defined A && !defined C)
                # define D
                #else
                # define E
                #endif
                C#define F
                #undef G
                #endif
                """, switches, name -> false);

        assertThat(switches).containsOnlyKeys("A", "D", "G");
        assertThat(switches.get("G")).isEqualTo(new HeaderParser.Switch(false, new Origin("h", 10)));
    }

    @Test
    void aCodeFolderSetsTilesAndOptionsAndItsFortranIsRefused(@TempDir Path experiment) throws IOException {
        SetupFolder setup = Basins.closed(experiment.resolve("input"));
        Files.delete(setup.path().resolve("data.options"));
        Path code = Files.createDirectory(experiment.resolve("code"));
        Files.writeString(code.resolve("SIZE.h"), SIZE);
        Files.writeString(code.resolve("CPP_OPTIONS.h"), "#define SHORTWAVE_HEATING\n");
        try (Model model = Runs.assemble(setup)) {
            assertThat(model.context().domain().tiling().count()).isEqualTo(4);
            assertThat(model.context().settings().penetratingSunlight).isTrue();
        }

        Files.writeString(code.resolve("ini_theta.F"), "");

        assertThat(Runs.refusal(setup)).singleElement().asString().contains("ini_theta.F");
    }

    @Property(tries = 300, seed = "4")
    void anyHeaderGivesOnlyNamesThatItHolds(@ForAll("lines") List<String> lines) {
        String text = String.join("\n", lines);
        Map<String, HeaderParser.Switch> switches = new HashMap<>();

        HeaderParser.applySwitches("h", text, switches, name -> false);

        assertThat(switches.keySet()).isSubsetOf("A", "B");
        assertThat(HeaderParser.constants(text).values()).allMatch(value -> value >= 0);
    }

    @Provide
    Arbitrary<List<String>> lines() {
        return Arbitraries.of(
                        "#ifdef A",
                        "#if",
                        "#if ((",
                        "#else",
                        "#elif !defined B",
                        "#endif",
                        "#define A",
                        "#undef B",
                        "#define",
                        "#",
                        "  n=999999999*999999999,",
                        "  m=n**)",
                        "")
                .list()
                .ofMaxSize(15);
    }
}
