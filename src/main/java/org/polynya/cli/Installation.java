package org.polynya.cli;

import java.nio.file.Path;

/** Where the files that ship with Polynya are. The launcher says; without it, the working folder is taken. */
final class Installation {
    private Installation() {}

    static Path home() {
        return Path.of(System.getProperty("polynya.home", "."));
    }

    static Path experiments() {
        return home().resolve("verification");
    }
}
