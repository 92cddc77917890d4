package org.polynya.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polynya.config.InputException;
import org.polynya.model.RunRequest;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a set-up. */
final class SetupOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "Input folders, or an experiment. A file in a later folder hides one in an earlier folder.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "FILE:NAME=VALUE",
            description = "Overrides a setting, such as data:nTimeSteps=20.")
    List<String> overrides = new ArrayList<>();

    @Option(
            names = "--code",
            paramLabel = "DIR",
            description = "The folder of SIZE.h and *_OPTIONS.h (default: code, beside the input).")
    Optional<Path> code = Optional.empty();

    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with plug-ins that data.options names.")
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use (default: one for each core). Results do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    RunRequest request(Path output) {
        if (threads < 1) {
            throw new InputException("--threads " + threads + ": must be at least 1");
        }
        return RunRequest.of(folders, output)
                .withThreads(threads)
                .with(overrides.toArray(String[]::new))
                .withSources(code, plugins);
    }

    /** The name of the experiment, with its variant: {@code exp4.stevens} for {@code exp4/input.stevens}. */
    String name() {
        Path last = folders.get(folders.size() - 1).toAbsolutePath().normalize();
        String name = String.valueOf(last.getFileName());
        Path parent = last.getParent();
        return name.matches("input(\\..*)?") && parent != null
                ? parent.getFileName() + name.substring("input".length())
                : name;
    }
}
