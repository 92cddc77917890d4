package org.polynya.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.polynya.cli.Main;

/** Runs the command line in this JVM. */
public record Commands(int status, String out, String err) {
    public static Commands polynya(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Commands(status, out.toString(), err.toString());
    }
}
