package org.polynya.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polynya.config.Folders;
import org.polynya.config.IoFailure;
import org.polynya.experiments.Benchmarks;
import org.polynya.experiments.InputGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code generate}, which is for those who work on Polynya. */
@Command(name = "generate", hidden = true, description = "Writes generated files again.")
final class GenerateCommand extends Subcommand {
    @Parameters(
            paramLabel = "EXPERIMENT",
            description = "A folder such as verification/exp4, whose binary inputs are written.")
    List<Path> experiments = new ArrayList<>();

    @Option(names = "--docs", description = "Writes the references in docs/ and the templates in namelists/.")
    boolean docs;

    @Option(names = "--benchmarks", paramLabel = "DIR", description = "Writes the set-ups for timing.")
    Optional<Path> benchmarks = Optional.empty();

    @Override
    public Integer call() {
        for (Path experiment : experiments) {
            InputGenerator.of(String.valueOf(
                            experiment.toAbsolutePath().normalize().getFileName()))
                    .write(experiment);
        }
        benchmarks.ifPresent(Benchmarks::write);
        if (docs) {
            GeneratedDocs.all(Installation.home()).forEach(GenerateCommand::write);
        }
        return ExitStatus.DONE;
    }

    private static void write(Path file, String text) {
        try {
            Folders.createFor(file);
            Files.writeString(file, text);
        } catch (IOException e) {
            throw IoFailure.of("write", file, e);
        }
    }
}
