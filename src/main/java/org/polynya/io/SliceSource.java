package org.polynya.io;

import java.util.Arrays;
import java.util.function.Function;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;

/** A sequence of two-dimensional slices of equal size: the levels of record 0, then those of record 1, and so on. */
@FunctionalInterface
public interface SliceSource {
    /** Stands in for a file that has been reported as faulty. */
    SliceSource ZEROS = (slice, values) -> Arrays.fill(values, 0);

    /** Fills {@code values}, whose length is the size of a slice. */
    void read(long slice, double[] values);

    /** Hands {@code work} a source for many reads in a row, which is valid until it returns. */
    default <T> T whileOpen(Function<SliceSource, T> work) {
        return work.apply(this);
    }

    /** Fills every level of a field, halos included, from the slices that start at {@code first}; {@code values} has room for one. */
    default void fill(Domain domain, long first, Field field, double[] values) {
        for (int k = 0; k < field.levels(); k++) {
            read(first + k, values);
            domain.scatter(values, field, k);
        }
    }
}
