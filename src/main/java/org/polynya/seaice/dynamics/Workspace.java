package org.polynya.seaice.dynamics;

import org.polynya.parallel.Domain;

/** A thread's scratch planes for the work on one tile. */
final class Workspace {
    /** At centres, 1/s: e11 + e22 and e11 - e22. */
    final double[] divergence;

    final double[] tension;

    /** At corners, 1/s: e12. */
    final double[] shear;

    /** At centres, 1/s2: tension squared plus 4 e12 squared. */
    final double[] distortion;

    /** At faces: a force per area, N/m2, and a linear drag, kg/(m2 s). */
    final double[] force;

    final double[] resistance;

    /** At centres, by axis: what {@link Forces#coriolis} leaves. */
    final double[][] deflection;

    /** For use within one method. */
    final double[] first;

    final double[] second;

    Workspace(Domain domain) {
        divergence = domain.plane();
        tension = domain.plane();
        shear = domain.plane();
        distortion = domain.plane();
        force = domain.plane();
        resistance = domain.plane();
        deflection = domain.planes(2);
        first = domain.plane();
        second = domain.plane();
    }
}
