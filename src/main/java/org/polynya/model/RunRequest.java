package org.polynya.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What to run, and how.
 *
 * @param folders input folders; a file in a later one hides the same name in an earlier one
 * @param overrides settings laid over the files, each {@code FILE:NAME=VALUE}
 * @param code the folder of MITgcm's headers, if it is not beside the input
 */
public record RunRequest(List<Path> folders, Path output, int threads, List<String> overrides, Optional<Path> code) {
    /** A run on one thread with the settings as they stand in the files. */
    public static RunRequest of(List<Path> folders, Path output) {
        return new RunRequest(folders, output, 1, List.of(), Optional.empty());
    }

    public RunRequest withThreads(int count) {
        return new RunRequest(folders, output, count, overrides, code);
    }

    /** Adds settings, each {@code FILE:NAME=VALUE}. */
    public RunRequest with(String... settings) {
        return new RunRequest(
                folders,
                output,
                threads,
                Stream.concat(overrides.stream(), Stream.of(settings)).toList(),
                code);
    }
}
