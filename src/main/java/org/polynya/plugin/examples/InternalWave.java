package org.polynya.plugin.examples;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.polynya.plugin.Edge;
import org.polynya.plugin.Host;
import org.polynya.plugin.Plugin;
import org.polynya.plugin.Variable;

/** The forcing of MITgcm's experiment {@code internal_wave}: a tide of the first vertical mode enters from the west. */
public final class InternalWave implements Plugin {
    /** Of the tide, s. */
    private static final double PERIOD = 44_567;

    private static final double FREQUENCY = 2 * Math.PI / PERIOD;
    /** Of the velocity, m/s. */
    private static final double AMPLITUDE = 0.024;
    /** The square of the buoyancy frequency, 1/s2. */
    private static final double STRATIFICATION = 1e-6;
    /** Of the mode in the vertical, m. */
    private static final double WAVELENGTH = 400;
    /** The time over which the flow along the boundary grows, s. */
    private static final double RAMP = 4 * PERIOD;

    @Override
    public String name() {
        return "internal_wave";
    }

    @Override
    public Set<String> replaces() {
        return Set.of("obcs_calc.F");
    }

    @Override
    public void install(Host host) {
        double f = host.coriolis(0, 0);
        double intrinsic = Math.sqrt(FREQUENCY * FREQUENCY - f * f);
        double wavenumber = 2 * Math.PI / WAVELENGTH * intrinsic / Math.sqrt(STRATIFICATION - FREQUENCY * FREQUENCY);
        double buoyancyPerDegree = host.gravity() * host.thermalExpansion();
        double lapse = STRATIFICATION / buoyancyPerDegree;
        double warming = AMPLITUDE * Math.sqrt(lapse / buoyancyPerDegree) * intrinsic / FREQUENCY;
        double heave = AMPLITUDE * intrinsic / Math.sqrt(lapse * lapse - FREQUENCY * FREQUENCY);
        // The velocity holds half a cell east of the temperature.
        double inflow = AMPLITUDE * StrictMath.cos(0.5 * wavenumber * host.dx(0, 0));
        double[] flow = flowMode(host);
        double[] lift = new double[host.nz()];
        Arrays.setAll(lift, k -> StrictMath.sin(Math.PI * (k + 0.5) / host.nz()));

        host.prescribe(Edge.WEST, Variable.U, (i, j, k, time) -> inflow * flow[k] * StrictMath.sin(FREQUENCY * time));
        host.prescribe(
                Edge.WEST,
                Variable.V,
                (i, j, k, time) -> AMPLITUDE
                        * f
                        / FREQUENCY
                        * flow[k]
                        * StrictMath.cos(FREQUENCY * time)
                        * StrictMath.tanh(time / RAMP));
        host.prescribe(Edge.WEST, Variable.W, (i, j, k, time) -> -heave * lift[k] * StrictMath.cos(FREQUENCY * time));
        host.prescribe(
                Edge.WEST,
                Variable.THETA,
                (i, j, k, time) -> host.referenceTheta(k) + warming * lift[k] * StrictMath.sin(FREQUENCY * time));
    }

    /** Half a cosine from the surface to the floor, less its mean, so that no volume enters. */
    private static double[] flowMode(Host host) {
        double depth = IntStream.range(0, host.nz()).mapToDouble(host::dz).sum();
        double[] mode = new double[host.nz()];
        Arrays.setAll(mode, k -> StrictMath.cos(Math.PI * host.z(k) / depth));
        double mean = IntStream.range(0, host.nz())
                        .mapToDouble(k -> mode[k] * host.dz(k))
                        .sum()
                / depth;
        return Arrays.stream(mode).map(value -> value - mean).toArray();
    }
}
