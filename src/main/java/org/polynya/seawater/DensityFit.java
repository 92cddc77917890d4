package org.polynya.seawater;

import java.util.List;

/**
 * A published fit of density, kg/m3, as a product of polynomials over one more.
 *
 * @param perPascal converts to the fit's unit of pressure, which is counted from that of the standard atmosphere
 */
record DensityFit(List<Part> factors, Part divisor, double perPascal) {
    private static final double BAR = 1e-5;
    private static final double DECIBAR = 1e-4;

    /** A polynomial and its derivatives. That by temperature may be another one in the top level. */
    record Part(Polynomial value, Polynomial byTheta, Polynomial byThetaAtTop, Polynomial bySalt) {
        static Part of(Polynomial value) {
            return of(value, value.byTheta());
        }

        static Part of(Polynomial value, Polynomial byThetaAtTop) {
            return new Part(value, value.byTheta(), byThetaAtTop, value.bySalt());
        }
    }

    /** Jackett and McDougall's (1995) bulk modulus in potential temperature. */
    static DensityFit jmd95() {
        return withBulkModulus(Polynomial.ZERO
                .plus(0, 0, 1.965933e4, 1.444304e2, -1.706103, 9.648704e-3, -4.190253e-5)
                .plus(1, 0, 5.284855e1, -3.101089e-1, 6.283263e-3, -5.084188e-5)
                .plus(1.5, 0, 3.886640e-1, 9.085835e-3, -4.619924e-4)
                .plus(0, 1, 3.186519, 2.212276e-2, -2.984642e-4, 1.956415e-6)
                .plus(1, 1, 6.704388e-3, -1.847318e-4, 2.059331e-7)
                .plus(1.5, 1, 1.480266e-4)
                .plus(0, 2, 2.102898e-4, -1.202016e-5, 1.394680e-7)
                .plus(1, 2, -2.040237e-6, 6.128773e-8, 6.207323e-10));
    }

    /** UNESCO's bulk modulus, which was fitted to in-situ temperature. */
    static DensityFit unesco() {
        return withBulkModulus(Polynomial.ZERO
                .plus(0, 0, 1.965221e4, 1.484206e2, -2.327105, 1.360477e-2, -5.155288e-5)
                .plus(1, 0, 5.46746e1, -0.603459, 1.09987e-2, -6.1670e-5)
                .plus(1.5, 0, 7.944e-2, 1.6483e-2, -5.3009e-4)
                .plus(0, 1, 3.239908, 1.43713e-3, 1.16092e-4, -5.77905e-7)
                .plus(1, 1, 2.2838e-3, -1.0981e-5, -1.6078e-6)
                .plus(1.5, 1, 1.91075e-4)
                .plus(0, 2, 8.50935e-5, -6.12293e-6, 5.2787e-8)
                .plus(1, 2, -9.9348e-7, 2.0816e-8, 9.1697e-10));
    }

    /** UNESCO's density at the surface times K / (K - p), for the secant bulk modulus K. */
    private static DensityFit withBulkModulus(Polynomial modulus) {
        Polynomial atSurface = Polynomial.ZERO
                .plus(0, 0, 999.842594, 6.793952e-2, -9.095290e-3, 1.001685e-4, -1.120083e-6, 6.536332e-9)
                .plus(1, 0, 8.24493e-1, -4.0899e-3, 7.6438e-5, -8.2467e-7, 5.3875e-9)
                .plus(1.5, 0, -5.72466e-3, 1.0227e-4, -1.6546e-6)
                .plus(2, 0, 4.8314e-4);
        return new DensityFit(List.of(Part.of(atSurface), Part.of(modulus)), Part.of(modulus.plus(0, 1, -1)), BAR);
    }

    /** The 25 terms of McDougall, Jackett, Wright and Feistel (2003). */
    static DensityFit mdjwf() {
        Polynomial numerator = Polynomial.ZERO
                .plus(0, 0, 9.99843699e2, 7.35212840, -5.45928211e-2, 3.98476704e-4)
                .plus(1, 0, 2.96938239, -7.23268813e-3)
                .plus(2, 0, 2.12382341e-3)
                .plus(0, 1, 1.04004591e-2, 0, 1.03970529e-7)
                .plus(1, 1, 5.18761880e-6)
                .plus(0, 2, -3.24041825e-8, 0, -1.23869360e-11);
        Polynomial denominator = Polynomial.ZERO
                .plus(0, 0, 1, 7.28606739e-3, -4.60835542e-5, 3.68390573e-7, 1.80809186e-10)
                .plus(1, 0, 2.14691708e-3, -9.27062484e-6, 0, -1.78343643e-10)
                .plus(1.5, 0, 4.76534122e-6, 0, 1.63410736e-9)
                .plus(0, 1, 5.30848875e-6)
                .plus(0, 2, 0, 0, 0, -3.03175128e-16)
                .plus(0, 3, 0, -1.27934137e-17);
        return new DensityFit(List.of(Part.of(numerator)), Part.of(denominator), DECIBAR);
    }

    /** The 48 terms of TEOS-10, in conservative temperature and absolute salinity. */
    static DensityFit teos10() {
        double numeratorMixed = 6.876837219536232e-7;
        double denominatorMixed = 6.211426728363857e-10;
        Polynomial numerator = Polynomial.ZERO
                .plus(0, 0, 9.998420897506056e2, 2.839940833161907, -3.147759265588511e-2, 1.181805545074306e-3)
                .plus(1, 0, -6.698001071123802, -2.986498947203215e-2, 2.327859407479162e-4)
                .plus(1.5, 0, -3.988822378968490e-2, 5.095422573880500e-4, -1.426984671633621e-5, 1.645039373682922e-7)
                .plus(0, 1, -2.233269627352527e-2, -3.436090079851880e-4, 3.726050720345733e-6)
                .plus(1, 1, -1.806789763745328e-4, numeratorMixed)
                .plus(0, 2, -3.087032500374211e-7, -1.988366587925593e-8, -1.061519070296458e-11)
                .plus(1, 2, 1.550932729220080e-10);
        Polynomial denominator = Polynomial.ZERO
                .plus(0, 0, 1, 2.775927747785646e-3, -2.349607444135925e-5, 1.119513357486743e-6, 6.743689325042773e-10)
                .plus(
                        1,
                        0,
                        -7.521448093615448e-3,
                        -2.764306979894411e-5,
                        1.262937315098546e-7,
                        9.527875081696435e-10,
                        -1.811147201949891e-11)
                .plus(
                        1.5,
                        0,
                        -3.303308871386421e-5,
                        3.801564588876298e-7,
                        -7.672876869259043e-9,
                        -4.634182341116144e-11,
                        2.681097235569143e-12)
                .plus(2, 0, 5.419326551148740e-6)
                .plus(0, 1, -2.742185394906099e-5, -3.212746477974189e-7, 3.191413910561627e-9, -1.931012931541776e-12)
                .plus(1, 1, -1.105097577149576e-7, denominatorMixed)
                .plus(0, 2, -1.119011592875110e-10, -1.941660213148725e-11, -1.864826425365600e-14)
                .plus(1, 2, 0, 1.119522344879478e-14)
                .plus(0, 3, -1.200507748551599e-15, 6.057902487546866e-17);
        // MITgcm differentiates the two mixed terms wrongly, by an amount that grows with pressure. In the top level
        // the error is slight, and keeping it there lets runs with KPP agree.
        return new DensityFit(
                List.of(Part.of(numerator, numerator.byTheta().plus(1, 1, numeratorMixed))),
                Part.of(
                        denominator,
                        denominator.byTheta().plus(1, 1, -denominatorMixed).plus(0, 1, denominatorMixed)),
                DECIBAR);
    }

    double density(double theta, double salt, double pascal) {
        double pressure = pascal * perPascal;
        return factors.stream()
                        .mapToDouble(part -> part.value().valueAt(theta, salt, pressure))
                        .reduce(1, (a, b) -> a * b)
                / divisor.value().valueAt(theta, salt, pressure);
    }
}
