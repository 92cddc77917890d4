package org.polynya.seawater;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.most;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.parallel.Tile;

/**
 * The equation of state of Jackett and McDougall (1995): UNESCO's density at the surface, and a secant bulk modulus
 * in potential temperature.
 *
 * @param pressure of each level, Pa
 */
record JackettMcDougall(double[] pressure, double boussinesqDensity) implements EquationOfState {
    private static final double BAR = 1e-5;

    @Override
    public void densityAnomaly(Tile tile, int k, double[] theta, double[] salt, double[] out, int from, int to) {
        surfaceDensity(theta, salt, out, from, to);
        compress(pressure[k] * BAR, theta, salt, out, from, to);
    }

    @Override
    public void derivatives(
            Tile tile, int k, double[] theta, double[] salt, double[] byTheta, double[] bySalt, int from, int to) {
        throw new UnsupportedOperationException("build the equation of state on the grid");
    }

    private static void surfaceDensity(double[] theta, double[] salt, double[] out, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            DoubleVector t = at(theta, p);
            DoubleVector s = most(at(salt, p), all(0));
            DoubleVector fresh = t.mul(6.536332e-9)
                    .add(-1.120083e-6)
                    .mul(t)
                    .add(1.001685e-4)
                    .mul(t)
                    .add(-9.095290e-3)
                    .mul(t)
                    .add(6.793952e-2)
                    .mul(t)
                    .add(999.842594);
            DoubleVector linear = t.mul(5.3875e-9)
                    .add(-8.2467e-7)
                    .mul(t)
                    .add(7.6438e-5)
                    .mul(t)
                    .add(-4.0899e-3)
                    .mul(t)
                    .add(8.24493e-1);
            DoubleVector root =
                    t.mul(-1.6546e-6).add(1.0227e-4).mul(t).add(-5.72466e-3).mul(s.sqrt());
            put(out, p, linear.add(root).add(s.mul(4.8314e-4)).mul(s).add(fresh));
        }
    }

    /** At one pressure, in bar, the modulus is a polynomial in t and s alone. */
    private void compress(double bar, double[] theta, double[] salt, double[] density, int from, int to) {
        double fresh0 = 1.965933e4 + bar * (3.186519 + bar * 2.102898e-4);
        double fresh1 = 1.444304e2 + bar * (2.212276e-2 - bar * 1.202016e-5);
        double fresh2 = -1.706103 + bar * (-2.984642e-4 + bar * 1.394680e-7);
        double fresh3 = 9.648704e-3 + bar * 1.956415e-6;
        double linear0 = 5.284855e1 + bar * (6.704388e-3 - bar * 2.040237e-6);
        double linear1 = -3.101089e-1 + bar * (-1.847318e-4 + bar * 6.128773e-8);
        double linear2 = 6.283263e-3 + bar * (2.059331e-7 + bar * 6.207323e-10);
        double root0 = 3.886640e-1 + bar * 1.480266e-4;
        for (int p = from; p < to; p += LANES) {
            DoubleVector t = at(theta, p);
            DoubleVector s = most(at(salt, p), all(0));
            DoubleVector fresh = t.mul(-4.190253e-5)
                    .add(fresh3)
                    .mul(t)
                    .add(fresh2)
                    .mul(t)
                    .add(fresh1)
                    .mul(t)
                    .add(fresh0);
            DoubleVector linear =
                    t.mul(-5.084188e-5).add(linear2).mul(t).add(linear1).mul(t).add(linear0);
            DoubleVector root =
                    t.mul(-4.619924e-4).add(9.085835e-3).mul(t).add(root0).mul(s.sqrt());
            DoubleVector modulus = linear.add(root).mul(s).add(fresh);
            put(density, p, at(density, p).mul(modulus).div(modulus.sub(bar)).sub(boussinesqDensity));
        }
    }
}
