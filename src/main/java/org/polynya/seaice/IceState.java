package org.polynya.seaice;

import java.util.Optional;
import org.polynya.coupling.Context;
import org.polynya.coupling.IceBoundaries;
import org.polynya.grid.Axis;
import org.polynya.grid.Position;
import org.polynya.io.DeclaredField;
import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** The sea ice. Amounts are per area of the whole cell. Between steps every field is valid in the whole halo. */
public final class IceState {
    /** Less ice than this, m, vanishes. */
    public static final double LEAST_THICKNESS = 1e-5;

    /** The share of a cell that ice covers: MITgcm's AREA. */
    public final Field area;

    /** The volume of ice, m: HEFF. */
    public final Field thickness;

    /** The volume of snow, m: HSNOW. */
    public final Field snow;

    /** The mass of salt, g/m2, if the salinity of the ice varies: HSALT. */
    public final Optional<Field> salt;

    /** In m/s, at western and southern faces. */
    public final Field u;

    public final Field v;

    private final Context context;
    private final SeaIceSettings settings;

    public IceState(Context context, SeaIceSettings settings, boolean holdsSalt) {
        this.context = context;
        this.settings = settings;
        area = cover("SIarea", "", "Share of the cell that ice covers", "AREA");
        thickness = cover("SIheff", "m", "Volume of ice per area", "HEFF");
        snow = cover("SIhsnow", "m", "Volume of snow per area", "HSNOW");
        salt = holdsSalt
                ? Optional.of(cover("SIhsalt", "g/m2", "Mass of salt in the ice per area", "HSALT"))
                : Optional.empty();
        u = stored(context.fields().declare("SIuice", Position.WEST, 1, "m/s", "Velocity of the ice in x"), "UICE");
        v = stored(context.fields().declare("SIvice", Position.SOUTH, 1, "m/s", "Velocity of the ice in y"), "VICE");
    }

    private Field cover(String name, String unit, String title, String storedName) {
        DeclaredField field = context.fields().declare(name, Position.CENTRE, 1, unit, title);
        return settings.foreignCover ? field.field() : stored(field, storedName);
    }

    private Field stored(DeclaredField field, String name) {
        return settings.inSnapshots(field, name)
                .inPickup(SeaIceSettings.PICKUP, "si" + name, DeclaredField.Need.ESSENTIAL)
                .field();
    }

    public Field velocity(Axis axis) {
        return axis.isX() ? u : v;
    }

    /** 1 where the top level is water: HEFFM. */
    public double[] mask(Tile tile) {
        return context.grid().cells.mask.at(tile);
    }

    /** 1 at the open faces of the top level: SIMaskU and SIMaskV. */
    public double[] faceMask(Axis axis, Tile tile) {
        return axis.faces.mask.at(tile);
    }

    public IceBoundaries.Ice forBoundaries() {
        return new IceBoundaries.Ice(u, v, area, thickness, snow, salt);
    }
}
