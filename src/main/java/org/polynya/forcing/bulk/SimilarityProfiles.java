package org.polynya.forcing.bulk;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.least;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.polynya.parallel.Domain;
import org.polynya.parallel.VectorMath;

/**
 * How wind and scalars change from the reference height in neutral air to their own height in stratified air, in units
 * of their turbulent scales: {@code (ln(z / zref) - psi) / karman}.
 */
final class SimilarityProfiles {
    /** The greatest magnitude of height over Obukhov length. */
    static final double LIMIT = 10;

    private static final double STABLE_SLOPE = -5;

    final double[] ofWind;
    final double[] ofScalars;

    private final double[] angle;
    private final double windLog;
    private final double scalarLog;
    private final double heightRatio;
    private final double perKarman;

    /** 1 where, as in the LANL formula, the second logarithm of the wind's unstable profile counts twice. */
    private final double doubling;

    SimilarityProfiles(Domain domain, BulkConstants constants, double windHeight, double scalarHeight, boolean lanl) {
        ofWind = domain.plane();
        ofScalars = domain.plane();
        angle = domain.plane();
        windLog = StrictMath.log(windHeight / constants.referenceHeight);
        scalarLog = StrictMath.log(scalarHeight / constants.referenceHeight);
        heightRatio = scalarHeight / windHeight;
        perKarman = 1 / constants.karman;
        doubling = lanl ? 1 : 0;
    }

    /** {@code stability} is height over Obukhov length. */
    void integrate(double[] stability, int end) {
        formArguments(stability, end);
        VectorMath.log(ofWind, ofWind, 0, end);
        VectorMath.log(ofScalars, ofScalars, 0, end);
        VectorMath.atan(angle, angle, 0, end);
        combine(stability, end);
    }

    private void formArguments(double[] stability, int end) {
        for (int n = 0; n < end; n += LANES) {
            DoubleVector unstable = least(at(stability, n), all(0)).mul(-16);
            DoubleVector square = unstable.add(1).sqrt();
            DoubleVector x = square.sqrt();
            DoubleVector first = x.add(1).mul(0.5);
            DoubleVector second = square.add(1).mul(0.5);
            put(angle, n, x);
            put(ofWind, n, first.mul(first).mul(second).mul(second.mul(doubling).add(1 - doubling)));
            put(ofScalars, n, unstable.mul(heightRatio).add(1).sqrt().add(1).mul(0.5));
        }
    }

    private void combine(double[] stability, int end) {
        for (int n = 0; n < end; n += LANES) {
            VectorMask<Double> unstable = at(stability, n).lt(0);
            DoubleVector stable = at(stability, n).mul(STABLE_SLOPE);
            DoubleVector wind =
                    stable.blend(at(ofWind, n).sub(at(angle, n).mul(2)).add(Math.PI / 2), unstable);
            DoubleVector scalars =
                    stable.mul(heightRatio).blend(at(ofScalars, n).mul(2), unstable);
            put(ofWind, n, all(windLog).sub(wind).mul(perKarman));
            put(ofScalars, n, all(scalarLog).sub(scalars).mul(perKarman));
        }
    }
}
