package org.polynya.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynya.config.Folders;
import org.polynya.config.TextFile;
import org.polynya.experiments.SetupFolder;
import org.polynya.ocean.Basins;
import org.polynya.testing.Commands;
import org.polynya.testing.Runs;

/** The commands around a run: check, params, init and plot. */
class ToolsTest {
    @Test
    void checkListsSettingsAndFilesInOneGo(@TempDir Path folder) throws IOException {
        Path input = Basins.closed(folder).set("data", "PARM01", "viscAhh=1.,").path();
        ByteBuffer swapped =
                ByteBuffer.allocate(Basins.NX * Basins.NY * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        while (swapped.hasRemaining()) {
            swapped.putDouble(0.1);
        }
        Files.write(input.resolve("wind"), swapped.array());

        Commands check = Commands.polynya("check", input);

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains("did you mean viscAh?", "zonalWindFile", "looks little-endian");
        assertThat(check.out())
                .containsPattern(
                        "hydrogSaltFile +salt +22 x 14 x 5 x 1 records, 64 bits \\(readBinaryPrec\\), from 35");
    }

    @Test
    void checkSeesDoublesReadAsSingles(@TempDir Path folder) {
        Commands check = Commands.polynya("check", Basins.closed(folder).path(), "--set", "data:readBinaryPrec=32");

        assertThat(check.err()).contains("looks like 64-bit numbers", "readBinaryPrec");
    }

    @Test
    void checkWarnsOfAnUnstableStep(@TempDir Path folder) {
        Commands check = Commands.polynya("check", Basins.closed(folder).path(), "--set", "data:viscAh=1.E5");

        assertThat(check.status()).isZero();
        assertThat(check.err()).contains("deltaT", "Laplacian viscous number", "lower viscAh");
        assertThat(check.out()).contains("inertial number", "Memory:");
    }

    @Test
    void aSetupThatCannotFitIsRefusedAtOnce(@TempDir Path folder) {
        SetupFolder setup = Runs.setup(folder)
                .set("data", "PARM03", "deltaT=1.,")
                .set("data", "PARM04", "delX=10000*1., delY=10000*1., delR=500*1.,");

        assertThat(Runs.refusal(setup)).singleElement().asString().containsPattern("needs at least \\d+ GB");
    }

    @Test
    void paramsFindsByNameAndByMeaning() {
        assertThat(Commands.polynya("params", "viscah").out())
                .startsWith("viscAh  (data, &PARM01)")
                .contains("m2/s");
        assertThat(Commands.polynya("params", "sponge").out()).contains("useOBCSsponge");
        assertThat(Commands.polynya("params", "vsicAh").err()).contains("did you mean viscAh?");
    }

    @Test
    void theGeneratedReferencesAreUpToDate() {
        GeneratedDocs.all(Path.of("")).forEach((file, text) -> assertThat(TextFile.read(file))
                .as("%s; run polynya generate --docs", file)
                .isEqualTo(text));
    }

    @Test
    void initNeverOverwrites(@TempDir Path folder) {
        assertThat(Commands.polynya("init", "wind_gyre", folder).status()).isZero();
        assertThat(Commands.polynya("check", folder).status()).isZero();
        assertThat(Commands.polynya("init", "exp4", folder).err()).contains("not empty");
    }

    @Test
    void plotWritesPicturesAndAPageInWhichUsersTextStaysText(@TempDir Path folder) throws IOException {
        Path input = Basins.closed(folder)
                .set("data", "PARM03", "nTimeSteps=2, dumpInitAndLast=.TRUE., monitorFreq=1.,")
                .set("data.pkg", "PACKAGES", "usePTRACERS=.TRUE.,")
                .set("data.ptracers", "PTRACERS_PARM01", "PTRACERS_names(1)='<script>',")
                .path();
        Path output = folder.resolve("a<b>");
        Commands.polynya("run", input, "--out", output);

        assertThat(Commands.polynya("plot", output).status()).isZero();

        assertThat(Folders.names(output.resolve("plots"))).contains("map_Eta.png", "section_T.png", "monitor_ke.png");
        assertThat(ImageIO.read(output.resolve("plots/map_T.png").toFile()).getWidth())
                .isPositive();
        assertThat(output.resolve("plots/report.html"))
                .content()
                .contains("&lt;script&gt;", "a&lt;b&gt;", "data:image/png")
                .doesNotContain("<script>", "http");
    }
}
