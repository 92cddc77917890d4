package org.polynya.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** File operations that survive a crash: a file is either whole under its name, or not there. */
public final class Durable {
    private Durable() {}

    /** Waits until a file, or a folder's list of names, is on the disk. */
    public static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    /** Writes text under a temporary name, syncs it and renames it. */
    public static void writeString(Path path, String text) throws IOException {
        Path temporary = path.resolveSibling("." + path.getFileName() + ".partial");
        Files.writeString(temporary, text);
        sync(temporary);
        Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes a folder with all that is in it, if it exists. Links are removed, not followed. */
    public static void deleteTree(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> entries = Files.walk(folder)) {
            for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(entry);
            }
        }
    }

    /** The names in a folder, sorted; none if it does not exist. */
    public static List<String> names(Path folder) {
        String[] names = folder.toFile().list();
        return names == null ? List.of() : Stream.of(names).sorted().toList();
    }
}
