package org.polynya.plugin.examples;

import java.util.Set;
import org.polynya.plugin.Edge;
import org.polynya.plugin.Host;
import org.polynya.plugin.Plugin;
import org.polynya.plugin.Variable;

/**
 * The inflow of MITgcm's experiment {@code dome}: a dense, geostrophic current that enters from the north along the
 * western wall of a channel, under an interface that thins eastward over a Rossby radius.
 */
public final class Dome implements Plugin {
    /** The channel's western wall, its width and its depth, m. */
    private static final double WALL = 1650e3;

    private static final double WIDTH = 100e3;
    private static final double DEPTH = 600;
    /** The thickness of the dense layer at the wall, m. */
    private static final double THICKNESS = 300;
    /** The excess density of the inflow, kg/m3, and the expansion, 1/K, that turns it into a temperature. */
    private static final double EXCESS_DENSITY = 2;

    private static final double EXPANSION = 2e-4;
    /** The Richardson number in the sheared interface. */
    private static final double RICHARDSON = 1.0 / 3;

    @Override
    public String name() {
        return "dome";
    }

    @Override
    public Set<String> replaces() {
        return Set.of("obcs_calc.F");
    }

    @Override
    public void install(Host host) {
        double cooling = EXCESS_DENSITY / host.referenceDensity() / EXPANSION;
        double speed = Math.sqrt(host.thermalExpansion() * host.gravity() * cooling * THICKNESS);
        // The inflow is steady, so its shape is worked out once.
        double[] decay = new double[host.nx()];
        double[][] dense = new double[host.nx()][host.nz()];
        for (int i = 0; i < host.nx(); i++) {
            double fromWall = host.x(i, 0) - WALL;
            if (fromWall >= 0 && fromWall <= WIDTH) {
                decay[i] = StrictMath.exp(-fromWall * host.coriolis(i, 0) / speed);
                for (int k = 0; k < host.nz(); k++) {
                    dense[i][k] = denseShare((host.z(k) + DEPTH) / (THICKNESS * decay[i]));
                }
            }
        }
        host.prescribe(Edge.NORTH, Variable.V, (i, j, k, time) -> -speed * decay[i] * dense[i][k]);
        host.prescribe(
                Edge.NORTH,
                Variable.THETA,
                (i, j, k, time) -> Math.min(host.referenceTheta(k), -cooling * dense[i][k]));
        host.prescribe(Edge.NORTH, Variable.SALT, (i, j, k, time) -> host.referenceSalt(k) + dense[i][k]);
    }

    /** The share of inflow water at a height above the channel's floor, in units of the dense layer's thickness. */
    private static double denseShare(double height) {
        return height <= 0 ? 1 : Math.max(0, Math.min(1, 0.5 - (height - 1) / (RICHARDSON * height)));
    }
}
