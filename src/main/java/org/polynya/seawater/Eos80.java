package org.polynya.seawater;

/** Sea water of the 1980 equation of state at the surface, for temperatures in ITS-90 and practical salinity. */
public final class Eos80 {
    /** The formulae are written for the temperature scale of 1968. */
    private static final double TO_1968 = 1.00024;

    private Eos80() {}

    /** At atmospheric pressure, kg/m3. */
    public static double density(double temperature, double salinity) {
        double t = temperature * TO_1968;
        double fresh = 999.842594
                + (6.793952e-2 + (-9.095290e-3 + (1.001685e-4 + (-1.120083e-6 + 6.536332e-9 * t) * t) * t) * t) * t;
        double linear = 8.24493e-1 + (-4.0899e-3 + (7.6438e-5 + (-8.2467e-7 + 5.3875e-9 * t) * t) * t) * t;
        double threeHalves = -5.72466e-3 + (1.0227e-4 - 1.6546e-6 * t) * t;
        return fresh
                + linear * salinity
                + threeHalves * salinity * Math.sqrt(salinity)
                + 4.8314e-4 * (salinity * salinity);
    }

    /** In degC, at a pressure in dbar. */
    public static double freezingPoint(double salinity, double pressure) {
        return (-0.0575 * salinity
                        + 1.710523e-3 * salinity * Math.sqrt(salinity)
                        - 2.154996e-4 * (salinity * salinity)
                        - 7.53e-4 * pressure)
                / TO_1968;
    }
}
