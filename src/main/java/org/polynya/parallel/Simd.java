package org.polynya.parallel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vocabulary of vector kernels. A kernel is one small method with one loop over a span of a plane:
 *
 * <pre>{@code
 * for (int p = tile.from(0), end = tile.to(0); p < end; p += LANES) {
 *     put(gradient, p, at(phi, p).sub(at(phi, p - 1)).mul(at(perSpacing, p)));
 * }
 * }</pre>
 *
 * <p>Vectors must not outlive a pass of that loop or cross a call that is not inlined, or they go to the heap. A
 * running sum is safe as the argument of a call, but not as its receiver, whose class the compiler may not know. The
 * helpers here are always inlined, because jvm.options says so.
 */
public final class Simd {
    /** Spans are multiples of this length, and sums have this many interleaved parts, whatever the vector width. */
    public static final int BLOCK = 8;

    public static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > BLOCK ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    public static final int LANES = SPECIES.length();

    private Simd() {}

    /** The least multiple of {@link #BLOCK} that holds {@code count} elements. */
    public static int padded(int count) {
        return (count + BLOCK - 1) / BLOCK * BLOCK;
    }

    public static DoubleVector at(double[] plane, int p) {
        return DoubleVector.fromArray(SPECIES, plane, p);
    }

    public static void put(double[] plane, int p, DoubleVector value) {
        value.intoArray(plane, p);
    }

    public static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** The smaller value. Several times faster than {@code min}, which must order NaN and signed zeros. */
    public static DoubleVector least(DoubleVector a, DoubleVector b) {
        return a.blend(b, b.lt(a));
    }

    /** The larger value; see {@link #least}. */
    public static DoubleVector most(DoubleVector a, DoubleVector b) {
        return a.blend(b, a.lt(b));
    }
}
