package org.polynya.time;

/**
 * Records at even intervals that start anew in each year. Each year takes {@link #recordsPerYear} numbers, of which
 * the last may go unused.
 *
 * @param firstYear the year of record 0
 * @param offset seconds from the start of a year to its first record
 * @param period seconds between records
 */
public record YearlySchedule(ModelCalendar calendar, int firstYear, double offset, double period)
        implements RecordSchedule {
    @Override
    public Bracket at(double time) {
        int year = calendar.yearAt(time - offset);
        double length = calendar.startOfYear(year + 1) - calendar.startOfYear(year);
        double elapsed = time - offset - calendar.startOfYear(year);
        int last = (int) Math.ceil((length - offset) / period) - 1;
        int index = Math.min((int) (elapsed / period), last);
        int record = (year - firstYear) * recordsPerYear() + index;
        double since = elapsed - index * period;
        return index < last
                ? new Bracket(record, record + 1, since / period)
                : new Bracket(record, record - index + recordsPerYear(), since / (length - index * period));
    }

    public int recordsPerYear() {
        return (int) Math.ceil(366.0 * ModelCalendar.DAY / period);
    }

    /** When a record holds, s. */
    public double timeOf(int record) {
        return calendar.startOfYear(firstYear + record / recordsPerYear())
                + offset
                + record % recordsPerYear() * period;
    }
}
