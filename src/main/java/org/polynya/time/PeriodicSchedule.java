package org.polynya.time;

/**
 * Records at even intervals, each holding at the middle of its interval.
 *
 * @param period seconds between records
 * @param cycle seconds after which the records repeat; 0 if they do not
 * @param offset the model time at which the first interval starts
 */
public record PeriodicSchedule(double period, double cycle, double offset) implements RecordSchedule {
    @Override
    public Bracket at(double time) {
        double sinceFirst = time - offset - 0.5 * period;
        if (cycle > 0) {
            sinceFirst -= cycle * Math.floor(sinceFirst / cycle);
        }
        int earlier = (int) Math.floor(sinceFirst / period);
        double weight = (sinceFirst - period * earlier) / period;
        int records = cycle > 0 ? recordsInCycle() : Integer.MAX_VALUE;
        return new Bracket(earlier % records, (earlier + 1) % records, weight);
    }

    @Override
    public int recordsNeeded(double start, double end) {
        Bracket first = at(start);
        Bracket last = at(end);
        boolean wraps = cycle > 0 && (end - start >= cycle - period || last.later() <= first.earlier());
        return wraps ? recordsInCycle() : last.later() + 1;
    }

    /** The last interval is cut short if the period does not divide the cycle. */
    private int recordsInCycle() {
        return (int) Math.ceil(cycle / period - 1e-9);
    }
}
