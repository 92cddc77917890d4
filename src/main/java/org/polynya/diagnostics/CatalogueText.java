package org.polynya.diagnostics;

import java.util.List;
import org.polynya.grid.Position;
import org.polynya.io.Fortran;
import org.polynya.io.Quantity;

/** The text of available_diagnostics.log, in the columns from which xmitgcm learns positions and units. */
final class CatalogueText {
    private static final String RULE = "-".repeat(84) + "\n";
    private static final String HEADING =
            "  Num  |<-Name->|Levs|  mate |<- code ->|<--  Units   -->|<- Tile (max=80c)\n";

    private CatalogueText() {}

    static String of(List<Quantity> quantities, int gridLevels) {
        StringBuilder text = new StringBuilder(" Total Nb of available Diagnostics: ndiagt="
                + Fortran.integer(quantities.size(), 6) + "\n" + RULE + HEADING + RULE);
        for (int n = 0; n < quantities.size(); n++) {
            Quantity quantity = quantities.get(n);
            text.append(Fortran.integer(n + 1, 6))
                    .append(" |")
                    .append(cell(quantity.name(), 8))
                    .append('|')
                    .append(Fortran.integer(quantity.levels(), 3))
                    .append(" |       |")
                    .append(code(quantity, gridLevels))
                    .append('|')
                    .append(cell(quantity.unit(), 16))
                    .append('|')
                    .append(cell(quantity.title(), 0))
                    .append('\n');
        }
        return text.append(RULE).append(HEADING).append(RULE).toString();
    }

    private static String cell(String text, int width) {
        return Fortran.text(text.replace('|', '/'), width);
    }

    /** MITgcm's code: a scalar, its horizontal position, its vertical position, and whether it has the grid's levels. */
    private static String code(Quantity quantity, int gridLevels) {
        String horizontal =
                switch (quantity.position()) {
                    case CENTRE, TOP -> "M";
                    case WEST -> "U";
                    case SOUTH -> "V";
                    case CORNER -> "Z";
                };
        String extent = quantity.levels() == 1 ? "1" : quantity.levels() == gridLevels ? "R" : " ";
        return "S" + horizontal + "      " + (quantity.position() == Position.TOP ? "L" : "M") + extent;
    }
}
