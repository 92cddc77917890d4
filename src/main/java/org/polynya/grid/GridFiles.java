package org.polynya.grid;

import java.util.function.IntFunction;
import org.polynya.config.InputFile;

/** Reads the files that describe a grid. A fault is reported as a problem, and harmless values come back. */
public interface GridFiles {
    /** Every value in a file; none if it cannot be read. */
    double[] vector(InputFile file);

    /** One record of {@code nx} by {@code ny} values, counted from 0. */
    double[] map(InputFile file, int nx, int ny, int record);

    boolean exists(InputFile file);

    /** Whether a file has been opened and found sound. */
    boolean hasAccepted(InputFile file);

    /** Opens a file of at least {@code count} such records, which has 64-bit numbers whatever the settings say. */
    IntFunction<double[]> doubleRecords(InputFile file, int nx, int ny, int count);
}
