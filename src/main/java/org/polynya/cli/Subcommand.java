package org.polynya.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** A command that prints through picocli's streams and gives an exit status. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli injects it.
    private CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final Main main() {
        return (Main) spec.root().userObject();
    }

    final ParseResult parsed() {
        return spec.commandLine().getParseResult();
    }

    /** The whole command line, as it was given. */
    final List<String> arguments() {
        return spec.root().commandLine().getParseResult().originalArgs();
    }
}
