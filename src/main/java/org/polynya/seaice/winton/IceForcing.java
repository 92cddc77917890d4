package org.polynya.seaice.winton;

import org.polynya.parallel.Domain;

/** What acts on the ice of one tile in a step, per area of ice. These are scratch planes, valid in the cells with ice. */
final class IceForcing {
    /** Rain, snow and runoff, kg/(m2 s). */
    final double[] precipitation;

    final double[] snowfall;

    /** The heat that rain and runoff bring, W/m2. They run straight off into the sea. */
    final double[] rainHeat;

    /** The sunlight that the surface absorbs, that the upper layer absorbs and that reaches the sea, W/m2. */
    final double[] lightAtSurface;

    final double[] lightInside;
    final double[] lightThrough;

    /** The heat left at the surface, which melts it, W/m2. */
    final double[] surfaceSurplus;

    /** The heat conducted down to the base, W/m2. */
    final double[] basalConduction;

    /** In kg/(m2 s). */
    final double[] sublimation;

    /** The downward flux of heat at the surface, without sunlight and precipitation, W/m2. */
    final double[] airHeat;

    IceForcing(Domain domain) {
        precipitation = domain.plane();
        snowfall = domain.plane();
        rainHeat = domain.plane();
        lightAtSurface = domain.plane();
        lightInside = domain.plane();
        lightThrough = domain.plane();
        surfaceSurplus = domain.plane();
        basalConduction = domain.plane();
        sublimation = domain.plane();
        airHeat = domain.plane();
    }
}
