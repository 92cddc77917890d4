package org.polynya.time;

/** Says which records of a file, counted from 0, bracket a model time. */
public interface RecordSchedule {
    /** The first record holds at all times. */
    RecordSchedule CONSTANT = time -> new Bracket(0, 0, 0);

    /** The value at a time is {@code (1 - weight) * earlier + weight * later}. */
    record Bracket(int earlier, int later, double weight) {}

    Bracket at(double time);

    /** The number of records that a file needs for the times from {@code start} to {@code end}. */
    default int recordsNeeded(double start, double end) {
        return at(end).later() + 1;
    }
}
