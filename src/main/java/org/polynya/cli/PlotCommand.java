package org.polynya.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.polynya.plot.RunPictures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code plot}. */
@Command(
        name = "plot",
        description = "Draws maps, sections and the monitor's time series of a run, and one HTML page with them all.",
        footer = {"%nExample:", "  polynya plot run/lab_sea_ideal"})
final class PlotCommand extends Subcommand {
    @Parameters(paramLabel = "OUT", description = "The output folder of a run, finished or not.")
    Path output = Path.of("");

    @Option(names = "--into", paramLabel = "DIR", description = "The folder for the pictures (default: OUT/plots).")
    Optional<Path> folder = Optional.empty();

    @Override
    public Integer call() {
        out().println("The report is " + RunPictures.write(output, folder.orElse(output.resolve("plots"))));
        return ExitStatus.DONE;
    }
}
