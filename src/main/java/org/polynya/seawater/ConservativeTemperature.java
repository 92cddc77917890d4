package org.polynya.seawater;

/** TEOS-10's conservative temperature: potential enthalpy over a fixed heat capacity. */
final class ConservativeTemperature {
    private static final double HEAT_CAPACITY = 3991.86795711963;
    private static final double PER_SALT_SCALE = 0.025 * 35 / 35.16504;
    private static final double THETA_SCALE = 40;
    /** Enough for rounding to be all that is left, at any temperature and salinity of the sea. */
    private static final int NEWTON_STEPS = 4;

    /** Potential enthalpy, J/kg, by power of the root of scaled salinity, then by power of scaled temperature. */
    private static final double[][] ENTHALPY = {
        {
            61.01362420681071,
            168776.46138048015,
            -2735.2785605119625,
            2574.2164453821433,
            -1536.6644434977543,
            545.7340497931629,
            -50.91091728474331,
            -18.30489878927802
        },
        {},
        {
            268.5520265845071,
            -12019.028203559312,
            3734.858026725145,
            -2046.7671145057618,
            465.28655623826234,
            -0.6370820302376359,
            -10.650848542359153
        },
        {937.2099110620707, 588.1802812170108, 248.39476522971285, -3.871557904936333, -2.6268019854268356},
        {
            -1687.914374187449,
            936.3206544460336,
            -942.7827304544439,
            369.4389437509002,
            -33.83664947895248,
            -9.987880382780322
        },
        {246.9598888781377},
        {123.59576582457964},
        {-48.5891069025409}
    };

    private ConservativeTemperature() {}

    static double toPotential(double conservative, double salt) {
        double root = Math.sqrt(Math.max(salt * PER_SALT_SCALE, 0));
        double scaled = conservative / THETA_SCALE;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double enthalpy = 0;
            double slope = 0;
            for (int m = ENTHALPY.length - 1; m >= 0; m--) {
                double row = 0;
                double rowSlope = 0;
                for (int n = ENTHALPY[m].length - 1; n >= 0; n--) {
                    rowSlope = rowSlope * scaled + row;
                    row = row * scaled + ENTHALPY[m][n];
                }
                enthalpy = enthalpy * root + row;
                slope = slope * root + rowSlope;
            }
            scaled -= (enthalpy - conservative * HEAT_CAPACITY) / slope;
        }
        return scaled * THETA_SCALE;
    }
}
