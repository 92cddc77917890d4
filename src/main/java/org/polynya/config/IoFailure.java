package org.polynya.config;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts failures of the file system in plain words. */
public final class IoFailure {
    private IoFailure() {}

    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return reason == null ? "input or output failed" : reason;
    }

    /** The failure to throw when {@code action}, such as "write", went wrong on {@code path}. */
    public static UncheckedIOException of(String action, Path path, IOException cause) {
        return new UncheckedIOException("cannot " + action + " " + path + ": " + reason(cause), cause);
    }
}
