package org.polynya.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.polynya.config.HeaderParser.Switch;

/** A MITgcm user's {@code code/} folder: sizes, CPP options and Fortran routines of their own. */
public final class CodeFolder {
    private final Map<String, Integer> constants = new HashMap<>();
    private final Map<String, Switch> switches = new LinkedHashMap<>();
    private final List<Path> routines = new ArrayList<>();

    private CodeFolder() {}

    /** The folder given, or else, when there is no data.options, the one beside the first input folder. */
    public static CodeFolder locate(Optional<Path> given, RunFolders folders) {
        CodeFolder code = new CodeFolder();
        if (given.isPresent()) {
            if (!Files.isDirectory(given.get())) {
                throw new InputException("--code " + given.get() + ": no such folder");
            }
            code.read(given.get());
        } else if (folders.find(BuildOptions.FILE).isEmpty()
                && !folders.folders().isEmpty()) {
            code.read(folders.folders().get(0).resolve("../code").normalize());
        }
        return code;
    }

    private void read(Path folder) {

        // CPP_OPTIONS.h comes first, because the package headers test its options.
        List<String> names = Folders.names(folder).stream()
                .sorted(Comparator.comparing((String name) -> !name.equals("CPP_OPTIONS.h")))
                .toList();
        for (String name : names) {
            Path path = folder.resolve(name);
            if (name.endsWith("SIZE.h")) {
                constants.putAll(HeaderParser.constants(TextFile.read(path)));
            } else if (name.endsWith("_OPTIONS.h")) {
                HeaderParser.applySwitches(
                        path.toString(), TextFile.read(path), switches, option -> compiledIn(name, option));
            } else if (name.endsWith(".F") || name.endsWith(".F90")) {
                routines.add(path);
            }
        }
    }

    /** A package's header is wrapped in a test that the package is compiled. */
    private static boolean compiledIn(String header, String option) {
        String owner = header.substring(0, header.length() - "_OPTIONS.h".length());
        return option.equals("ALLOW_" + (owner.equals("GAD") ? "GENERIC_ADVDIFF" : owner));
    }

    /** A constant of SIZE.h or of a package's size header; 0 if there is none. */
    public int constant(String name) {
        return constants.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
    }

    Map<String, Switch> switches() {
        return switches;
    }

    /** The Fortran files, which Polynya cannot run. */
    public List<Path> routines() {
        return List.copyOf(routines);
    }
}
