package org.polynya.coupling;

import org.polynya.grid.Axis;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;

/**
 * What passes through the sea surface, in MITgcm's signs. Forcing packages fill these at the start of a step, sea ice
 * changes them, and the ocean reads them. Whoever writes one leaves its halo valid.
 */
public final class SurfaceFluxes {
    /** Stress on the ocean at western faces, N/m2: MITgcm's fu. */
    public final Field stressX;

    /** At southern faces: fv. */
    public final Field stressY;

    /** Net upward heat flux, sunlight included, W/m2: Qnet. */
    public final Field heat;

    /** Net upward shortwave flux, W/m2, so negative: Qsw. */
    public final Field shortwave;

    /** Net upward fresh-water flux, kg/(m2 s): EmPmR. */
    public final Field freshWater;

    /** Upward salt flux, g/(m2 s). */
    public final Field salt;

    /** The anomaly of air pressure, Pa. */
    public final Field airPressure;

    /** The mass of ice and snow, kg/m2. */
    public final Field iceLoad;

    public final Relaxation thetaRelaxation;
    public final Relaxation saltRelaxation;

    /** The share of a cell in which ice keeps relaxation from acting. */
    public final Field shelter;

    /** Relaxation of the top level towards {@code target} at {@code rate}, 1/s. {@code flux} is what the ocean made of it. */
    public record Relaxation(Field target, Field rate, Field flux) {}

    public SurfaceFluxes(Domain domain) {
        stressX = domain.field(1);
        stressY = domain.field(1);
        heat = domain.field(1);
        shortwave = domain.field(1);
        freshWater = domain.field(1);
        salt = domain.field(1);
        airPressure = domain.field(1);
        iceLoad = domain.field(1);
        thetaRelaxation = new Relaxation(domain.field(1), domain.field(1), domain.field(1));
        saltRelaxation = new Relaxation(domain.field(1), domain.field(1), domain.field(1));
        shelter = domain.field(1);
    }

    public Field stress(Axis axis) {
        return axis.isX() ? stressX : stressY;
    }
}
