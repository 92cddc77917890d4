package org.polynya.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.polynya.config.Settings;
import org.polynya.coupling.Context;
import org.polynya.io.Checksums;
import org.polynya.io.InputFiles;

/**
 * The file run.json: what was run, on what, and how long it took.
 *
 * @param parameters those that differ from their defaults
 * @param inputs the SHA-256 hash of each input file, by path
 * @param seconds wall time by section
 */
public record RunRecord(
        int format,
        String version,
        int firstIteration,
        int lastIteration,
        int threads,
        List<Settings.Change> parameters,
        Map<String, String> inputs,
        Map<String, Double> seconds,
        List<String> warnings,
        List<String> remarks) {
    public static final String FILE = "run.json";

    static RunRecord of(Model model, double wallSeconds) {
        Context context = model.context();
        Settings settings = context.settings().namelists;
        Map<String, String> inputs = new TreeMap<>();
        Stream.concat(
                        settings.filesRead().values().stream(),
                        context.settings().files.uses().stream().map(InputFiles.Use::path))
                .forEach(path -> inputs.computeIfAbsent(path.toString(), unused -> Checksums.ofFile(path)));
        Map<String, Double> seconds = model.assembly().timings.seconds();
        seconds.put("total", wallSeconds);
        return new RunRecord(
                1,
                currentVersion(),
                context.clock().startIteration(),
                context.clock().iteration(),
                context.domain().threads(),
                settings.changes(),
                inputs,
                seconds,
                settings.problems().warnings(),
                model.assembly().remarks());
    }

    /** The version of this jar. */
    public static String currentVersion() {
        return Objects.requireNonNullElse(RunRecord.class.getPackage().getImplementationVersion(), "development");
    }
}
