package org.polynya.io;

import java.util.Arrays;

/** A sequence of two-dimensional slices of equal size: the levels of record 0, then those of record 1, and so on. */
@FunctionalInterface
public interface SliceSource {
    /** Stands in for a file that has been reported as faulty. */
    SliceSource ZEROS = (slice, values) -> Arrays.fill(values, 0);

    /** Fills {@code values}, whose length is the size of a slice. */
    void read(long slice, double[] values);
}
