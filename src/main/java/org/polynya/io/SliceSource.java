package org.polynya.io;

import java.util.Arrays;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;

/** A sequence of two-dimensional slices of equal size: the levels of record 0, then those of record 1, and so on. */
@FunctionalInterface
public interface SliceSource {
    /** Stands in for a file that has been reported as faulty. */
    SliceSource ZEROS = (slice, values) -> Arrays.fill(values, 0);

    /** Fills {@code values}, whose length is the size of a slice. */
    void read(long slice, double[] values);

    /** Fills every level of a field, halos included, from the slices that start at {@code first}. */
    default void fill(Domain domain, long first, Field field) {
        double[] values = new double[domain.tiling().nx() * domain.tiling().ny()];
        for (int k = 0; k < field.levels(); k++) {
            read(first + k, values);
            domain.scatter(values, field, k);
        }
    }
}
