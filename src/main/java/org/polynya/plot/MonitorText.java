package org.polynya.plot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynya.config.IoFailure;

/** The lines of a run's monitor, and the units of those that are drawn. */
final class MonitorText {
    /** Pairs of a pattern of names and their unit. */
    private static final List<List<String>> UNITS = List.of(
            List.of("dynstat_eta|seaice_(heff|hsnow)|thSI_(Ice|Snw)H.*", "m"),
            List.of("dynstat_[uvw]vel|seaice_[uv]ice", "m/s"),
            List.of("dynstat_theta", "degC"),
            List.of("dynstat_salt", "g/kg"),
            List.of("ke", "m2/s2"),
            List.of("forcing_(qnet|qsw)", "W/m2"),
            List.of("forcing_f[uv]", "N/m2"),
            List.of("forcing_empmr", "kg/(m2 s)"),
            List.of("streamice_top_speed", "m/year"),
            List.of("streamice_vol.*", "m3"),
            List.of("streamice_.*area", "m2"),
            List.of("seaice_area|advcfl_[uvw]vel|trcstat_\\w+", ""));

    private MonitorText() {}

    static String read(Path output) {
        Path file = output.resolve("output.txt");
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.contains("%MON")).collect(Collectors.joining("\n"));
        } catch (IOException e) {
            throw IoFailure.of("read", file, e);
        }
    }

    /** Empty for a quantity that is not drawn. */
    static Optional<String> unit(String name) {
        return UNITS.stream()
                .filter(pair -> name.matches(pair.get(0)))
                .map(pair -> pair.get(1))
                .findFirst();
    }

    /** NaN for a line that a crash has cut short. */
    static double number(String text) {
        return text.matches("-?\\d\\.\\d+E[+-]\\d{2,3}") ? Double.parseDouble(text) : Double.NaN;
    }
}
