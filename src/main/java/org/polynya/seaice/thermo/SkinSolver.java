package org.polynya.seaice.thermo;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.least;
import static org.polynya.parallel.Simd.most;
import static org.polynya.parallel.Simd.put;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.polynya.parallel.Planes;
import org.polynya.parallel.VectorMath;

/**
 * Finds the surface temperature at which conduction through ice and snow balances the flux to the air, by Newton's
 * method, for a batch of floes. A floe stops when it has converged, so its result does not depend on the others. Fluxes
 * are upward, in W/m2; temperatures are in kelvin. Each thread needs its own.
 */
final class SkinSolver {
    /** The floes of a batch: few enough for the first-level cache, and a multiple of {@link Simd#BLOCK}. */
    static final int BATCH = 128;

    /** After a step this small the error, which falls with its square, is below rounding. */
    private static final double CONVERGED = 1e-7;

    /** Marti and Mauersberger's vapour pressure over ice is {@code 10^(OFFSET - SCALE / T)} Pa. */
    private static final double VAPOUR_SCALE = 2663.5;

    private static final double VAPOUR_OFFSET = 12.537;
    private static final double LN_10 = StrictMath.log(10);
    private static final double AIR_PRESSURE = 1e5;
    private static final double MOLAR_RATIO = 0.622;

    /** Maykut's vapour pressure in hPa, from the fourth power of T down. */
    private static final double MAYKUT_4 = 2.7798202e-6;

    private static final double MAYKUT_3 = -2.6913393e-3;
    private static final double MAYKUT_2 = 0.97920849;
    private static final double MAYKUT_1 = -158.63779;
    private static final double MAYKUT_0 = 9653.1925;

    /** The first guess, and then the result. */
    final double[] temperature = new double[BATCH];

    final double[] baseTemperature = new double[BATCH];
    final double[] airTemperature = new double[BATCH];
    final double[] airHumidity = new double[BATCH];
    final double[] absorbed = new double[BATCH];

    /** The factors of T^4, of the differences of temperature to the base and to the air, and of that of humidity. */
    final double[] emission = new double[BATCH];

    final double[] conductance = new double[BATCH];
    final double[] sensibleTransfer = new double[BATCH];
    final double[] latentTransfer = new double[BATCH];

    final double[] mostLatent = new double[BATCH];

    /** The results: the net flux to the air, and its latent part. */
    final double[] flux = new double[BATCH];

    final double[] latent = new double[BATCH];

    private final double[] fluxSlope = new double[BATCH];
    private final double[] latentSlope = new double[BATCH];
    private final double[] change = new double[BATCH];
    private final SkinSettings settings;
    private final double melting;
    private final double coldest;
    private final double tolerance;

    SkinSolver(SkinSettings settings, double melting) {
        this.settings = settings;
        this.melting = melting;
        // With the polynomial, the slope of the humidity is left out, and the error falls only linearly.
        coldest = settings.polynomialHumidity ? melting + settings.coldestSurface : Double.NEGATIVE_INFINITY;
        tolerance = settings.polynomialHumidity ? 0 : CONVERGED;
    }

    /** Solves the first {@code count} floes, a multiple of {@link Simd#BLOCK}. */
    void solve(int count) {
        Arrays.fill(change, 0, count, 1);
        for (int n = 0; n < settings.iterations; n++) {
            findFluxes(count);
            stepTemperature(count);
            if (isStill(count)) {
                return;
            }
        }
        if (settings.finalFluxes == SkinSettings.FinalFluxes.RECOMPUTED) {
            findFluxes(count);
        } else if (settings.finalFluxes == SkinSettings.FinalFluxes.EXTRAPOLATED) {
            Planes.addProduct(1, fluxSlope, change, flux, 0, count);
            Planes.addProduct(1, latentSlope, change, latent, 0, count);
        }
    }

    private boolean isStill(int count) {
        for (int p = 0; p < count; p++) {
            if (change[p] != 0) {
                return false;
            }
        }
        return true;
    }

    private void findFluxes(int count) {
        if (settings.polynomialHumidity) {
            latentByPolynomial(count);
        } else {
            findVapourExponent(count);
            VectorMath.exp(LN_10, latent, latent, 0, count);
            latentByVapourPressure(count);
        }
        if (settings.capsSublimation) {
            capLatent(count);
        }
        addUpFluxes(count);
    }

    /** Leaves 1 / T in {@code latentSlope}. */
    private void findVapourExponent(int count) {
        for (int p = 0; p < count; p += LANES) {
            DoubleVector inverse = all(1).div(at(temperature, p));
            put(latentSlope, p, inverse);
            put(latent, p, inverse.mul(-VAPOUR_SCALE).add(VAPOUR_OFFSET));
        }
    }

    private void latentByVapourPressure(int count) {
        for (int p = 0; p < count; p += LANES) {
            DoubleVector vapour = at(latent, p);
            DoubleVector perMixture = all(1).div(vapour.mul(MOLAR_RATIO - 1).add(AIR_PRESSURE));
            DoubleVector saturation = vapour.mul(MOLAR_RATIO).mul(perMixture);
            DoubleVector inverse = at(latentSlope, p);
            DoubleVector slope =
                    saturation.mul(perMixture).mul(inverse.mul(inverse)).mul(AIR_PRESSURE * VAPOUR_SCALE * LN_10);
            put(latent, p, saturation.sub(at(airHumidity, p)).mul(at(latentTransfer, p)));
            put(latentSlope, p, slope.mul(at(latentTransfer, p)));
        }
    }

    private void latentByPolynomial(int count) {
        for (int p = 0; p < count; p += LANES) {
            DoubleVector t = at(temperature, p);
            DoubleVector square = t.mul(t);
            DoubleVector vapour = square.mul(square)
                    .mul(MAYKUT_4)
                    .add(square.mul(t).mul(MAYKUT_3))
                    .add(square.mul(MAYKUT_2))
                    .add(t.mul(MAYKUT_1))
                    .add(MAYKUT_0);
            put(
                    latent,
                    p,
                    vapour.mul(MOLAR_RATIO / 1013).sub(at(airHumidity, p)).mul(at(latentTransfer, p)));
        }
    }

    private void capLatent(int count) {
        for (int p = 0; p < count; p++) {
            if (latent[p] > mostLatent[p]) {
                latent[p] = mostLatent[p];
                latentSlope[p] = 0;
            }
        }
    }

    private void addUpFluxes(int count) {
        for (int p = 0; p < count; p += LANES) {
            DoubleVector t = at(temperature, p);
            DoubleVector cubic = t.mul(t).mul(t).mul(at(emission, p));
            DoubleVector sensible = t.sub(at(airTemperature, p)).mul(at(sensibleTransfer, p));
            put(flux, p, cubic.mul(t).sub(at(absorbed, p)).add(sensible).add(at(latent, p)));
            put(fluxSlope, p, cubic.mul(4).add(at(sensibleTransfer, p)).add(at(latentSlope, p)));
        }
    }

    private void stepTemperature(int count) {
        for (int p = 0; p < count; p += LANES) {
            DoubleVector t = at(temperature, p);
            DoubleVector conducted = at(baseTemperature, p).sub(t).mul(at(conductance, p));
            DoubleVector free = conducted
                    .sub(at(flux, p))
                    .div(at(conductance, p).add(at(fluxSlope, p)))
                    .add(t);
            DoubleVector next = t.blend(
                    least(most(free, all(coldest)), all(melting)),
                    all(tolerance).lt(at(change, p).abs()));
            put(change, p, next.sub(t));
            put(temperature, p, next);
        }
    }
}
