package org.polynya.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.polynya.config.InputException;

/** Finds the jars of MPJ Express for ranks that Polynya starts itself. */
final class MpjLibrary {
    private static final Path DEBIAN_HOME = Path.of("/usr/share/mpj");

    /** Debian's package needs this, but leaves it off the class path. */
    private static final Path DEBIAN_LOG4J = Path.of("/usr/share/java/log4j-1.2.jar");

    private MpjLibrary() {}

    static Path home() {
        String given = System.getenv("MPJ_HOME");
        Path home = given == null ? DEBIAN_HOME : Path.of(given);
        if (!Files.exists(home.resolve("lib/mpj.jar"))) {
            throw new InputException("--ranks: needs MPJ Express, which is not in " + home
                    + "; install it (Debian: libmpj-java) or set MPJ_HOME");
        }
        return home;
    }

    static List<String> classPath() {
        return Stream.of(home().resolve("lib/mpj.jar"), DEBIAN_LOG4J)
                .filter(Files::exists)
                .map(Path::toString)
                .toList();
    }
}
