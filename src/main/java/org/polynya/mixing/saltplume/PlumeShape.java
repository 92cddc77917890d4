package org.polynya.mixing.saltplume;

import java.util.List;

/** How a plume spreads its salt between the surface and its depth. */
enum PlumeShape {
    POWER_OF_DEPTH,
    EXPONENTIAL,
    IN_OVERSHOOT,
    AT_SURFACE,
    POWER_OF_HEIGHT;

    /** MITgcm's numbers, in the same order. */
    static final List<Integer> NUMBERS = List.of(1, 2, 3, 5, 6);

    /** The share of the salt that is left above {@code depth} by a plume that reaches {@code reach}; both in metres. */
    double shareAbove(double depth, double reach, int power, double overshoot) {
        if (depth >= reach) {
            return 1;
        }
        double way = depth / reach;
        return switch (this) {
            case POWER_OF_DEPTH -> timesPower(way, power);
            case EXPONENTIAL -> StrictMath.expm1(way) / (Math.E - 1);
            case IN_OVERSHOOT -> way * overshoot > 1 ? (way * overshoot - 1) / (overshoot - 1) : 0;
            case AT_SURFACE -> depth < 1 ? 0 : 1;
            case POWER_OF_HEIGHT -> 1 - timesPower(1 - way, power);
        };
    }

    /** {@code x} to the power {@code power} + 1. */
    private static double timesPower(double x, int power) {
        double product = x;
        for (int n = 0; n < power; n++) {
            product *= x;
        }
        return product;
    }
}
