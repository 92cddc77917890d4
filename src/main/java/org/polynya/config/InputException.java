package org.polynya.config;

import java.util.List;

/** Bad input. Each message is complete, and is shown to the user as it stands. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String[] problems;

    public InputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = problems.toArray(String[]::new);
    }

    public InputException(String problem) {
        this(List.of(problem));
    }

    public List<String> problems() {
        return List.of(problems);
    }
}
