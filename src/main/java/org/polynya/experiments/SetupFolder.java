package org.polynya.experiments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.polynya.config.IoFailure;
import org.polynya.io.Precision;

/** Writes a run directory that both Polynya and MITgcm can read. Each call takes effect on disk at once. */
public final class SetupFolder {
    /** The value of a field in cell (i, j) of level or record k, all counted from 0. */
    @FunctionalInterface
    public interface Formula {
        double at(int i, int j, int k);
    }

    private final Path folder;
    private final Precision precision;
    private final Map<String, Map<String, String>> namelists = new HashMap<>();

    /** Binary files are written with {@code precision}; the namelists must say so. */
    public SetupFolder(Path folder, Precision precision) {
        this.folder = folder;
        this.precision = precision;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw IoFailure.of("create", folder, e);
        }
    }

    public Path path() {
        return folder;
    }

    /** Adds assignments to a group. Groups keep the order in which they were first named; MITgcm depends on it. */
    public SetupFolder set(String file, String group, String assignments) {
        Map<String, String> groups = namelists.computeIfAbsent(file, unused -> new LinkedHashMap<>());
        groups.merge(group, assignments.isBlank() ? "" : assignments.strip().indent(1), String::concat);
        StringBuilder text = new StringBuilder();
        groups.forEach((name, body) ->
                text.append(" &").append(name).append('\n').append(body).append(" &\n"));
        return write(file, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Starts {@code eedata}, {@code data.pkg} and the five groups of {@code data}, with the precision of the files. */
    public SetupFolder withMainFiles() {
        set("eedata", "EEPARMS", "").set("data.pkg", "PACKAGES", "");
        IntStream.rangeClosed(1, 5).forEach(n -> set("data", "PARM0" + n, ""));
        return set("data", "PARM01", "readBinaryPrec=" + precision.bits + ",");
    }

    /** Writes a binary file of {@code slices} levels or records. */
    public SetupFolder field(String file, int nx, int ny, int slices, Formula formula) {
        double[] values = new double[nx * ny * slices];
        Arrays.setAll(values, n -> formula.at(n % nx, n / nx % ny, n / (nx * ny)));
        return write(file, precision.encode(values));
    }

    /** Writes a file of text. */
    public SetupFolder text(String file, String content) {
        return write(file, content.getBytes(StandardCharsets.UTF_8));
    }

    private SetupFolder write(String file, byte[] content) {
        try {
            Files.write(folder.resolve(file), content);
        } catch (IOException e) {
            throw IoFailure.of("write", folder.resolve(file), e);
        }
        return this;
    }
}
