package org.polynya.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The input folders of a run. A file in a later folder hides the same name in an earlier one. */
public final class RunFolders {
    private final List<Path> folders = new ArrayList<>();

    /** An experiment, which is a folder with {@code input/} in it, stands for that subfolder. */
    public RunFolders(List<Path> given) {
        for (Path folder : given) {
            if (!Files.isDirectory(folder)) {
                throw new InputException(folder + ": no such folder");
            }
            boolean experiment = Files.isDirectory(folder.resolve("input")) && !Files.exists(folder.resolve("data"));
            folders.add(experiment ? folder.resolve("input") : folder);
        }
    }

    public List<Path> folders() {
        return List.copyOf(folders);
    }

    public Optional<Path> find(String name) {
        if (name.indexOf('\0') >= 0) {
            return Optional.empty();
        }
        for (int n = folders.size() - 1; n >= 0; n--) {
            Path path = folders.get(n).resolve(name);
            if (Files.isRegularFile(path)) {
                return Optional.of(path);
            }
        }
        return Optional.empty();
    }

    /** The names of all files in the folders, sorted. */
    public Set<String> fileNames() {
        Set<String> names = new TreeSet<>();
        folders.forEach(folder -> names.addAll(Folders.names(folder)));
        return names;
    }

    /** Says that a file is missing, with the nearest name that exists. */
    public String describeMissing(String name) {
        return "'" + name + "' is not in " + this + Spelling.suggestion(name, fileNames());
    }

    @Override
    public String toString() {
        return folders.stream().map(Path::toString).collect(Collectors.joining(" or "));
    }
}
