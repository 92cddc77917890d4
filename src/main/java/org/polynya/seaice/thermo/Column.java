package org.polynya.seaice.thermo;

/**
 * One cell on its way through a step of growth. Heat and water are counted as the metres of ice that they make, per area
 * of the cell, so cooling is positive; snow is in metres of snow.
 */
final class Column {
    /** 1 in water, 0 on land. */
    double mask;

    boolean southern;
    double seaTemperature;
    double salinity;

    /** The cover before ridging, before growth, and now. */
    double areaBeforeRidging;

    double oldArea;
    double oldIce;
    double oldSnow;
    double area;
    double ice;
    double snow;

    /** What ridging added. */
    double addedIce;

    double addedSnow;

    /** From the air, in m/s of fresh water over the whole cell. */
    double precipitation;

    double snowfall;
    double evaporation;
    double runoff;

    /** The cooling by the air over ice and over leads, and by the ocean. */
    double coverCooling;

    double leadCooling;
    double oceanCooling;

    /** The upward sunlight under the ice and in leads; only that of leads is part of their cooling. */
    double coverSunlight;

    double leadSunlight;

    /** The ice that the air would sublimate, and the part of it for which there was none. */
    double sublimation;

    double unmetSublimation;

    /** What each process did. */
    double iceBySublimation;

    double iceByOcean;
    double iceByAir;
    double iceInLeads;
    double iceByFlooding;
    double snowByAir;
    double snowByOcean;
    double snowByFall;

    /** The water that runs off the ice; negative, like all water that the ocean gains. */
    double rainThrough;

    /** The area for each metre of ice that forms in leads, and for each that melts. */
    double spreadRate;

    double retreatRate;

    /** The volume of ice after the ocean, the air and the leads have acted, in turn. */
    double iceAfterOcean;

    double iceAfterAir;
    double iceAfterLeads;

    /** Starts the step with nothing changed yet. */
    void begin(double startArea, double startIce, double startSnow) {
        oldArea = startArea;
        area = startArea;
        oldIce = startIce;
        ice = startIce;
        iceAfterOcean = startIce;
        iceAfterAir = startIce;
        iceAfterLeads = startIce;
        oldSnow = startSnow;
        snow = startSnow;
    }

    /** The ice that the air made, under the cover and in leads. */
    double iceByAirAndLeads() {
        return iceByAir + iceInLeads;
    }
}
