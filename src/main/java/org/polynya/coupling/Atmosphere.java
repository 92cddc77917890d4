package org.polynya.coupling;

import org.polynya.grid.Axis;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;

/**
 * The air above the sea at the start of a step, at cell centres, as external forcing gives it. Every field is finite
 * and valid in the whole halo. Values on land have no meaning; the air temperature may be 0 there.
 */
public final class Atmosphere {
    public final AirSeaSettings settings;
    /** Whether a file gives the snowfall. If not, precipitation is snow where it is cold. */
    public final boolean snowfallGiven;

    /** In the directions of the grid, m/s: MITgcm's uwind and vwind. */
    public final Field windX;

    public final Field windY;
    /** m/s: wspeed. */
    public final Field windSpeed;
    /** The speed, but at least umin: sh. */
    public final Field limitedWindSpeed;
    /** K: atemp. */
    public final Field temperature;
    /** Specific humidity, kg/kg: aqh. */
    public final Field humidity;
    /** Pa: apressure. */
    public final Field pressure;
    /** Downward radiation, W/m2. */
    public final Field shortwave;

    public final Field longwave;
    /** Rain and snow, in m/s of fresh water like the next three. */
    public final Field precipitation;

    public final Field snowfall;
    public final Field runoff;
    /** From open water. */
    public final Field evaporation;
    /** The concentration that sea ice may relax to, from 0 to 1: exf_iceFraction. */
    public final Field observedIce;

    /**
     * Written by sea ice: the share of each cell in which the stress on open water does not act, valid one cell into
     * the halo. It only weights diagnostics, and stays 0 unless the ice replaces that stress.
     */
    public final Field stressCover;
    /** The same for the fluxes of heat and fresh water. */
    public final Field fluxCover;

    public Atmosphere(Domain domain, AirSeaSettings settings, boolean snowfallGiven) {
        this.settings = settings;
        this.snowfallGiven = snowfallGiven;
        windX = domain.field(1);
        windY = domain.field(1);
        windSpeed = domain.field(1);
        limitedWindSpeed = domain.field(1);
        temperature = domain.field(1);
        humidity = domain.field(1);
        pressure = domain.field(1);
        shortwave = domain.field(1);
        longwave = domain.field(1);
        precipitation = domain.field(1);
        snowfall = domain.field(1);
        runoff = domain.field(1);
        evaporation = domain.field(1);
        observedIce = domain.field(1);
        stressCover = domain.field(1);
        fluxCover = domain.field(1);
    }

    public Field wind(Axis axis) {
        return axis.isX() ? windX : windY;
    }
}
