package org.polynya.coupling;

import org.polynya.config.InputFile;
import org.polynya.io.Shape;
import org.polynya.io.SliceSource;
import org.polynya.time.RecordSchedule;

/** The timing of boundary files that data.exf sets. With external forcing it replaces the timing in {@code data}. */
public interface BoundaryRecords {
    /** Sea ice may have a timing of its own. */
    enum Medium {
        OCEAN,
        ICE
    }

    /**
     * Record {@code r} of the schedule is slices {@code r * levels} onward of the source, whichever year's file holds
     * it.
     */
    record Series(RecordSchedule schedule, SliceSource source) {}

    /**
     * Opens a file, or one for each year, and reports unless it covers the run from the clock's time to the end.
     *
     * @param side N, S, E or W
     */
    Series open(char side, Medium medium, InputFile file, Shape shape);
}
