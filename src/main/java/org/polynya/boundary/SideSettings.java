package org.polynya.boundary;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.polynya.config.Group;
import org.polynya.config.Indexed;
import org.polynya.config.InputFile;
import org.polynya.coupling.Tracer;
import org.polynya.grid.GridSettings;

/** Where one side's boundary lies, and the files of its values. */
final class SideSettings {
    /** Stands for no boundary in {@link #positions}. */
    static final int NONE = -1;

    final Side side;

    /** For each cell along the side, the index from 0 of the boundary cell on the normal. */
    final int[] positions;

    /** The start of a message about the positions. */
    final String source;

    final Optional<InputFile> uFile;
    final Optional<InputFile> vFile;
    final Optional<InputFile> wFile;

    /** By the number of the tracer. */
    final Map<Integer, InputFile> tracerFiles = new TreeMap<>();

    SideSettings(Side side, Group group, GridSettings grid) {
        this.side = side;
        String where = " on the " + side.name().toLowerCase(Locale.ROOT) + "ern boundary";
        String listName = "OB_" + side.indexName;
        String singleName = "OB_single" + side.indexName;
        Indexed<Integer> listed = group.integer(
                        listName, "Index of each cell" + where + "; 0 for none, negative from the far end")
                .vector("no boundary");
        int single =
                group.integer(singleName, "One index for all cells" + where).or(0);
        source = group.source(listed.isEmpty() ? singleName : listName);
        positions = new int[side.length(grid)];
        if (listed.size() > positions.length) {
            group.reject(
                    listName,
                    "has " + listed.size() + " values, but that side of the grid has " + positions.length + " cells");
        }
        if (single != 0 && listed.given().values().stream().anyMatch(index -> index != 0 && index != single)) {
            group.reject(singleName, "contradicts " + listName + "; give the position in one way");
        }
        int depth = side.depth(grid);
        for (int along = 0; along < positions.length; along++) {
            int index = single != 0 ? single : listed.get(along, 0);
            positions[along] =
                    index == 0 || Math.abs((long) index) > depth ? NONE : index < 0 ? depth + index : index - 1;
            if (index != 0 && positions[along] == NONE) {
                group.reject(
                        single != 0 ? singleName : listName,
                        "the index " + index + " lies outside the grid's " + depth + " cells");
            }
        }

        String prefix = "OB" + side.letter;
        uFile = group.inputFile(prefix + "uFile", "m/s", "Velocity in x" + where);
        vFile = group.inputFile(prefix + "vFile", "m/s", "Velocity in y" + where);
        wFile = group.inputFile(prefix + "wFile", "m/s", "Upward velocity" + where + ", in non-hydrostatic runs");
        group.inputFile(prefix + "tFile", "degC", "Temperature" + where)
                .ifPresent(file -> tracerFiles.put(Tracer.THETA, file));
        group.inputFile(prefix + "sFile", "g/kg", "Salinity" + where)
                .ifPresent(file -> tracerFiles.put(Tracer.SALT, file));
        group.text(prefix + "ptrFile", "File of each passive tracer" + where)
                .vector("the value just inside")
                .given()
                .forEach((n, name) -> group.asInputFile(prefix + "ptrFile", name)
                        .ifPresent(file -> tracerFiles.put(Tracer.SALT + 1 + n, file)));
    }
}
