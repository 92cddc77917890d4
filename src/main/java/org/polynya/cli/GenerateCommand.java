package org.polynya.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.polynya.experiments.InputGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The command {@code generate}, which is for those who work on Polynya. */
@Command(name = "generate", hidden = true, description = "Writes the binary inputs of shipped experiments again.")
final class GenerateCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "EXPERIMENT", description = "A folder such as verification/exp4.")
    List<Path> experiments = new ArrayList<>();

    @Override
    public Integer call() {
        for (Path experiment : experiments) {
            InputGenerator.of(String.valueOf(
                            experiment.toAbsolutePath().normalize().getFileName()))
                    .write(experiment);
        }
        return ExitStatus.DONE;
    }
}
