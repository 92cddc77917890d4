package org.polynya.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.polynya.config.InputException;
import org.polynya.coupling.InstabilityException;

/** What the process tells its caller. */
final class ExitStatus {
    static final int DONE = 0;
    static final int COMPARISON_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int BLOW_UP = 3;
    static final int IO_FAILURE = 4;

    private ExitStatus() {}

    /** Reports a failure that users can act on, and gives its status. Any other failure is a bug, and is thrown on. */
    static int report(RuntimeException failure, PrintWriter err) {
        if (failure instanceof InputException input) {
            input.problems().forEach(problem -> err.println("error: " + problem));
            return BAD_INPUT;
        }
        if (failure instanceof InstabilityException || failure instanceof UncheckedIOException) {
            err.println("error: " + failure.getMessage());
            return failure instanceof InstabilityException ? BLOW_UP : IO_FAILURE;
        }
        throw failure;
    }
}
