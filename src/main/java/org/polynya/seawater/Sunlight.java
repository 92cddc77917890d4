package org.polynya.seawater;

/** The two-band absorption of sunlight in clear ocean water, Jerlov's type IA (Paulson and Simpson, 1977). */
public final class Sunlight {
    public static final double RED_SHARE = 0.62;

    /** E-folding depths, m. */
    public static final double RED_DEPTH = 0.6;

    public static final double BLUE_DEPTH = 20;

    /** No light goes deeper than this, m. */
    public static final double DARK_DEPTH = 200;

    private Sunlight() {}

    /** The share of the net shortwave flux that reaches a depth, given in metres below the surface. */
    public static double reaching(double depth) {
        return depth > DARK_DEPTH
                ? 0
                : RED_SHARE * StrictMath.exp(-depth / RED_DEPTH)
                        + (1 - RED_SHARE) * StrictMath.exp(-depth / BLUE_DEPTH);
    }
}
