package org.polynya.io;

import java.util.Map;
import org.polynya.grid.Position;

/**
 * The file fields.json, which says what the MDS files of a run hold, since their headers do not.
 *
 * @param spherical whether coordinates are degrees, and not metres
 * @param snapshots by the name of their files
 * @param diagnostics by their own names
 */
public record FieldLegend(int format, boolean spherical, Map<String, Label> snapshots, Map<String, Label> diagnostics) {
    public static final String FILE = "fields.json";

    /** What one field is, and where in a cell it lies. */
    public record Label(String title, String unit, Position position) {
        public static Label of(Quantity quantity) {
            return new Label(quantity.title(), quantity.unit(), quantity.position());
        }
    }
}
