package org.polynya.advection;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import org.polynya.parallel.Domain;

/** The flow through one family of faces in a plane. These are scratch planes, which the caller fills. */
public final class FaceFlow {
    /** Flux of volume or area in the positive direction. */
    public final double[] transport;

    /** The magnitude of the Courant number. */
    public final double[] courant;

    public FaceFlow(Domain domain) {
        transport = domain.plane();
        courant = domain.plane();
    }

    /** Sets the Courant number to {@code |velocity| * factor * perSpacing}. */
    public void setCourant(double[] velocity, double factor, double[] perSpacing, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(courant, p, at(velocity, p).abs().mul(factor).mul(at(perSpacing, p)));
        }
    }
}
