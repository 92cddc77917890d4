package org.polynya.mixing.pwp;

import org.polynya.seawater.Eos80;

/** Ice without heat capacity or insulation: it stores the heat that would take the water below its freezing point. */
final class SlabIce {
    /** kg/m3. */
    static final double DENSITY = 917;
    /** J/kg. */
    static final double LATENT_HEAT = 3.34e5;

    /** In metres. */
    double thickness;

    private final WaterColumn column;
    private final SurfaceDensity water;
    /** The salinity times depth that a metre of new ice leaves in the water. It is fixed, so that melting undoes freezing. */
    private final double brine;

    SlabIce(WaterColumn column, SurfaceDensity water, PwpSettings settings) {
        this.column = column;
        this.water = water;
        thickness = settings.iceThickness;
        brine = Math.max(column.salinity[0] - settings.iceSalinity, 0) * DENSITY / water.density(0);
    }

    /** Freezes or melts until the top {@code mixed} levels are at their freezing point, or the ice is gone. */
    void exchange(int mixed) {
        double freezing = Eos80.freezingPoint(column.salinity[0], ColumnModel.SURFACE_PRESSURE);
        double capacity = 0;
        double surplus = 0;
        for (int k = 0; k < mixed; k++) {
            double ofLevel = water.density(k) * ColumnModel.HEAT_CAPACITY * column.thickness[k];
            capacity += ofLevel;
            surplus += ofLevel * (column.temperature[k] - freezing);
        }
        double growth = Math.max(-surplus / (DENSITY * LATENT_HEAT), -thickness);
        thickness += growth;
        for (int k = 0; k < mixed; k++) {
            column.temperature[k] += growth * DENSITY * LATENT_HEAT / capacity;
            column.salinity[k] = Math.max(column.salinity[k] + growth * brine / column.top[mixed], 0);
        }
        water.changed(0, mixed - 1);
    }
}
