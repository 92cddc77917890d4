package org.polynya.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.polynya.model.Run;
import org.polynya.model.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code run}. */
@Command(
        name = "run",
        description = "Runs a set-up.",
        footer = {"%nExample:", "  polynya run verification/exp4 --set data:nTimeSteps=100 --out run/long"})
final class RunCommand extends Subcommand {
    @Mixin
    SetupOptions setup = new SetupOptions();

    @Option(
            names = "--out",
            paramLabel = "OUT",
            description = "The folder for output (default: a new one under ./run).")
    Optional<Path> output = Optional.empty();

    @Override
    public Integer call() {
        Path folder = output.orElseGet(this::unusedFolder);
        RunRecord record;
        try (Progress progress = new Progress(out(), err())) {
            record = Run.execute(setup.request(folder), progress);
        }
        record.remarks().forEach(out()::println);
        out().printf(
                        Locale.ROOT,
                        "Done in %.1f s. The output is in %s%n",
                        record.seconds().get("total"),
                        folder);
        return ExitStatus.DONE;
    }

    private Path unusedFolder() {
        Path folder = Path.of("run", setup.name());
        for (int n = 2; Files.exists(folder); n++) {
            folder = Path.of("run", setup.name() + "-" + n);
        }
        return folder;
    }
}
