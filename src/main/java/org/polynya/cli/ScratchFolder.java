package org.polynya.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.polynya.config.Folders;
import org.polynya.config.IoFailure;

/** A temporary folder that is removed, with all in it, when it is closed. */
final class ScratchFolder implements AutoCloseable {
    private final Path path;

    ScratchFolder() {
        try {
            path = Files.createTempDirectory("polynya");
        } catch (IOException e) {
            throw IoFailure.of("create a folder in", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try {
            Folders.deleteTree(path);
        } catch (IOException e) {
            throw IoFailure.of("remove", path, e);
        }
    }
}
