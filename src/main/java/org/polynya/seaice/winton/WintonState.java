package org.polynya.seaice.winton;

import org.polynya.grid.Position;
import org.polynya.io.DeclaredField;
import org.polynya.io.FieldRegistry;
import org.polynya.parallel.Field;

/** The ice. Depths are those of the ice where it lies. Between steps, cover, depths and enthalpies are valid in the halo. */
final class WintonState {
    static final String PICKUP = "pickup_ic";

    /** The share of a cell that ice covers. */
    final Field cover;

    /** In metres. */
    final Field thickness;

    final Field snow;

    /** In degC. */
    final Field surfaceTemperature;

    final Field upperTemperature;
    final Field lowerTemperature;

    /** In J/kg; see {@link Materials}. */
    final Field upperEnthalpy;

    final Field lowerEnthalpy;

    /** In seconds. */
    final Field snowAge;

    /** What the air gave to ice and open water together in the last step, W/m2. */
    final Field heatFromAir;

    /** What it took from them, kg/(m2 s). */
    final Field waterToAir;

    private final FieldRegistry fields;
    private final double snapshotInterval;

    WintonState(FieldRegistry fields, double snapshotInterval) {
        this.fields = fields;
        this.snapshotInterval = snapshotInterval;
        // MITgcm's pickups do not name their fields, so this order is part of the format.
        cover = stored("SI_Fract", "", "Share of the cell that ice covers", "fract");
        thickness = stored("SI_Thick", "m", "Thickness of the ice", "iceH");
        snow = stored("SI_SnowH", "m", "Depth of snow on the ice", "snowH");
        surfaceTemperature = stored("SI_Tsrf", "degC", "Temperature of the surface of ice or snow", "Tsrf");
        upperTemperature = stored("SI_Tice1", "degC", "Temperature of the upper layer of ice", "Tice1");
        lowerTemperature = stored("SI_Tice2", "degC", "Temperature of the lower layer of ice", "Tice2");
        upperEnthalpy = stored("SI_Qice1", "J/kg", "Enthalpy of the upper layer of ice", "Qice1");
        lowerEnthalpy = stored("SI_Qice2", "J/kg", "Enthalpy of the lower layer of ice", "Qice2");
        snowAge = stored("SIsnwAge", "s", "Age of the snow", "snowAge");
        heatFromAir = shown("SIflxAtm", "W/m2", "Heat flux from the air into ice and sea", "flxAtm")
                .field();
        waterToAir = shown("SIfrwAtm", "kg/(m2 s)", "Fresh-water flux from ice and sea into the air", "frwAtm")
                .field();
    }

    private Field stored(String name, String unit, String title, String fileName) {
        return shown(name, unit, title, fileName)
                .inPickup(PICKUP, fileName, DeclaredField.Need.ESSENTIAL)
                .field();
    }

    private DeclaredField shown(String name, String unit, String title, String fileName) {
        return fields.declare(name, Position.CENTRE, 1, unit, title).inSnapshots("ice_" + fileName, snapshotInterval);
    }
}
