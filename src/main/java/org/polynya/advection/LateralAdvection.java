package org.polynya.advection;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import org.polynya.grid.Axis;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Tile;

/** Advective fluxes through the western or southern faces of a plane. Each thread needs its own. */
public final class LateralAdvection {
    private final FaceStencil faces = new FaceStencil();
    private final double[] jump;

    public LateralAdvection(Domain domain) {
        jump = domain.plane();
    }

    /**
     * Computes the flux over a span. The stencil stops at faces where {@code wet} or the axis's inside mask is 0.
     *
     * @param values must be valid {@code scheme.reach} cells along the axis from every face that matters
     */
    public void flux(
            AdvectionScheme scheme,
            Axis axis,
            Tile tile,
            double[] wet,
            FaceFlow flow,
            double[] values,
            double[] flux,
            int from,
            int to) {
        if (scheme.reach > 1) {
            int margin = axis.isX() ? 0 : (scheme.reach - 1) * tile.stride;
            findJumps(values, axis.along, wet, axis.faces.inside.at(tile), from - margin, to + margin);
        }
        faces.step = axis.along;
        faces.behind = values;
        faces.ahead = values;
        faces.transport = flow.transport;
        faces.courant = flow.courant;
        for (int n = -FaceStencil.REACH; n <= FaceStencil.REACH; n++) {
            faces.setFace(n, jump, wet);
        }
        scheme.flux(faces, flux, from, to);
    }

    private void findJumps(double[] values, int step, double[] wet, double[] inside, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(jump, p, at(values, p).sub(at(values, p - step)).mul(at(wet, p)).mul(at(inside, p)));
        }
    }
}
