package org.polynya.parallel;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.least;
import static org.polynya.parallel.Simd.most;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Elementary functions over a span of a plane; {@code out} may be the argument's own plane.
 *
 * <p>They use correctly rounded operations and bit shifts only, so their bits are the same for every vector width and
 * JDK. A finite argument always gives a finite result, so land and padding need no care. NaN gives NaN.
 */
public final class VectorMath {
    /** Adding this rounds to a whole number, which then stands in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LN2_HIGH = 0x1.62e42feep-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    private static final double PER_LN2 = 0x1.71547652b82fep0;
    private static final double QUARTER_PI_LOW = 0x1.1a62633145c07p-55;
    private static final int EXPONENT_BIAS = 1023;
    private static final int MANTISSA_BITS = 52;
    private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
    private static final long ROUNDER_BITS = Double.doubleToLongBits(ROUNDER);
    private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long ONE_BITS = Double.doubleToLongBits(1);

    private VectorMath() {}

    /** Within 1 ulp. It is 0 below -708.8, and stays at exp(709) above 709. */
    public static void exp(double[] x, double[] out, int from, int to) {
        exp(1, x, out, from, to);
    }

    /** {@code exp(factor * x)}. */
    public static void exp(double factor, double[] x, double[] out, int from, int to) {
        exponential(x, factor, 0, out, from, to);
    }

    /**
     * Within 1 ulp, from the series of 2 artanh((m - 1) / (m + 1)) for the mantissa m. Arguments below the least normal
     * number, 0 and negative ones too, count as that number.
     */
    public static void log(double[] x, double[] out, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            DoubleVector value = at(x, p);
            LongVector bits =
                    most(value, all(Double.MIN_NORMAL)).reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
            DoubleVector twos = bits.lanewise(VectorOperators.LSHR, MANTISSA_BITS)
                    .or(ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(ROUNDER + EXPONENT_BIAS);
            DoubleVector f = bits.and(MANTISSA)
                    .add(ROOT_HALF_BITS)
                    .reinterpretAsDoubles()
                    .sub(1);
            DoubleVector perSum = all(2).div(f.add(2));
            DoubleVector s = f.mul(perSum);
            DoubleVector sLow = s.mul(-0.5).fma(f, f.sub(s)).mul(perSum);
            DoubleVector z = s.mul(s).mul(0.25);
            DoubleVector series = z.fma(1.0 / 21, 1.0 / 19)
                    .fma(z, all(1.0 / 17))
                    .fma(z, all(1.0 / 15))
                    .fma(z, all(1.0 / 13))
                    .fma(z, all(1.0 / 11))
                    .fma(z, all(1.0 / 9))
                    .fma(z, all(1.0 / 7))
                    .fma(z, all(1.0 / 5))
                    .fma(z, all(1.0 / 3));
            DoubleVector whole = twos.mul(LN2_HIGH);
            DoubleVector high = whole.add(s);
            DoubleVector small = series.fma(z.mul(s), twos.fma(all(LN2_LOW), value.fma(all(0), sLow)));
            put(out, p, high.add(whole.sub(high).add(s).add(small)));
        }
    }

    /** Within 3 ulp. */
    public static void tanh(double[] x, double[] out, int from, int to) {
        exponential(x, 2, 1, out, from, to);
        for (int p = from; p < to; p += LANES) {
            put(out, p, at(out, p).div(at(out, p).add(2)));
        }
    }

    /** Within 2 ulp. The argument is turned by 0, 45 or 90 degrees into the range of a Chebyshev interpolant. */
    public static void atan(double[] x, double[] out, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            DoubleVector value = at(x, p);
            DoubleVector size = value.abs();
            VectorMask<Double> middle = all(Math.sqrt(2) - 1).lt(size);
            VectorMask<Double> steep = all(Math.sqrt(2) + 1).lt(size);
            DoubleVector turns = all(0).blend(1, middle).blend(2, steep);
            DoubleVector t = size.blend(size.sub(1), middle)
                    .blend(-1, steep)
                    .div(all(1).blend(size.add(1), middle).blend(size, steep));
            DoubleVector z = t.mul(t);
            DoubleVector series = z.fma(-0.0191745435720207, 0.03922974453661175)
                    .fma(z, all(-0.05085383488842816))
                    .fma(z, all(0.05858136251906144))
                    .fma(z, all(-0.06664509989818045))
                    .fma(z, all(0.07692183087342026))
                    .fma(z, all(-0.0909090457366906))
                    .fma(z, all(0.11111111015146714))
                    .fma(z, all(-0.1428571428466518))
                    .fma(z, all(0.19999999999995513))
                    .fma(z, all(-0.3333333333333333));
            DoubleVector angle = turns.fma(
                    all(Math.PI / 4),
                    series.fma(z.mul(t), turns.mul(QUARTER_PI_LOW)).add(t));
            put(out, p, angle.blend(angle.neg(), value.lt(0)));
        }
    }

    /** {@code exp(factor * x) - less}, as a power of two times a Taylor series. */
    private static void exponential(double[] x, double factor, double less, double[] out, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            DoubleVector argument = least(most(at(x, p).mul(factor), all(-709)), all(709));
            DoubleVector biased = argument.fma(PER_LN2, ROUNDER + EXPONENT_BIAS);
            DoubleVector twos = biased.sub(ROUNDER + EXPONENT_BIAS);
            DoubleVector r = twos.fma(all(-LN2_LOW), twos.fma(all(-LN2_HIGH), argument));
            DoubleVector series = r.fma(1.0 / 6227020800L, 1.0 / 479001600)
                    .fma(r, all(1.0 / 39916800))
                    .fma(r, all(1.0 / 3628800))
                    .fma(r, all(1.0 / 362880))
                    .fma(r, all(1.0 / 40320))
                    .fma(r, all(1.0 / 5040))
                    .fma(r, all(1.0 / 720))
                    .fma(r, all(1.0 / 120))
                    .fma(r, all(1.0 / 24))
                    .fma(r, all(1.0 / 6))
                    .fma(r, all(0.5))
                    .fma(r.mul(r), r);
            DoubleVector power = biased.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsDoubles();
            put(out, p, series.fma(power, power.sub(less)));
        }
    }
}
