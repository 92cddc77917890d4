package org.polynya.parallel;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** Element-wise kernels that many packages need. Each works on the indices from {@code from} up to {@code to}. */
public final class Planes {
    private Planes() {}

    public static void fill(double[] target, double value, int from, int to) {
        int p = from;
        for (; p <= to - LANES; p += LANES) {
            put(target, p, all(value));
        }
        for (; p < to; p++) {
            target[p] = value;
        }
    }

    public static void clear(double[] target) {
        fill(target, 0, 0, target.length);
    }

    public static void copy(double[] source, double[] target, int from, int to) {
        System.arraycopy(source, from, target, from, to - from);
    }

    /** {@code target = factor * a}. */
    public static void scale(double factor, double[] a, double[] target, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(target, p, at(a, p).mul(factor));
        }
    }

    /** {@code target += factor * a}. */
    public static void add(double factor, double[] a, double[] target, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(target, p, at(a, p).mul(factor).add(at(target, p)));
        }
    }

    /** {@code target = weightA * a + weightB * b}. */
    public static void combine(
            double weightA, double[] a, double weightB, double[] b, double[] target, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(target, p, at(a, p).mul(weightA).add(at(b, p).mul(weightB)));
        }
    }

    /** {@code target = factor * a * b}. */
    public static void product(double factor, double[] a, double[] b, double[] target, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(target, p, at(a, p).mul(factor).mul(at(b, p)));
        }
    }

    /** {@code target += factor * a * b}. */
    public static void addProduct(double factor, double[] a, double[] b, double[] target, int from, int to) {
        for (int p = from; p < to; p += LANES) {
            put(target, p, at(a, p).mul(factor).mul(at(b, p)).add(at(target, p)));
        }
    }

    /** The sum of {@code a * b} over a tile's own cells, in an order that does not depend on the vector width. */
    public static double dot(Tile tile, double[] a, double[] b) {
        double[] parts = tile.partialSums();
        for (int lane = 0; lane < Simd.BLOCK; lane += LANES) {
            dotLanes(a, b, tile.owned(), tile.from(0) + lane, tile.to(0), parts, lane);
        }
        return total(parts);
    }

    private static void dotLanes(double[] a, double[] b, double[] owned, int from, int to, double[] parts, int lane) {
        DoubleVector sum = all(0);
        for (int p = from; p < to; p += Simd.BLOCK) {
            sum = at(a, p).mul(at(owned, p)).mul(at(b, p)).add(sum);
        }
        put(parts, lane, sum);
    }

    /** Adds up the {@link Simd#BLOCK} interleaved parts of a sum. */
    public static double total(double[] parts) {
        return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
    }

    /** The largest magnitude among a tile's own cells; NaN if any of them is NaN. */
    public static double maxAbs(Tile tile, double[] a) {
        double[] owned = tile.owned();
        DoubleVector largest = all(0);
        for (int p = tile.from(0), end = tile.to(0); p < end; p += LANES) {
            largest = at(a, p).abs().blend(0, at(owned, p).eq(0)).max(largest);
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }
}
