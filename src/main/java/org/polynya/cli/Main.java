package org.polynya.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.polynya.model.RunRecord;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "polynya",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "A regional ocean, sea-ice and land-ice model that runs MITgcm set-ups.",
        subcommands = {RunCommand.class, VerifyCommand.class, CompareCommand.class, GenerateCommand.class},
        footer = "%nExit status: 0 done, 1 comparison failed, 2 bad input, 3 numerical blow-up, 4 I/O failure.")
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Charset charset = Charset.defaultCharset();
        System.exit(execute(
                new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), arguments));
    }

    /** Runs a command and gives its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        return new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof RuntimeException known) {
                        return ExitStatus.report(known, err);
                    }
                    throw failure;
                })
                .execute(arguments);
    }

    /** Answers {@code --version}. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Polynya " + RunRecord.currentVersion()};
        }
    }
}
