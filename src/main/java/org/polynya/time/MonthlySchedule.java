package org.polynya.time;

/**
 * One record for each calendar month, holding at the middle of the month.
 *
 * @param firstMonth the month of record 0, counted from January of year 0
 * @param repeats whether the first twelve records serve every year
 */
public record MonthlySchedule(ModelCalendar calendar, int firstMonth, boolean repeats) implements RecordSchedule {
    @Override
    public Bracket at(double time) {
        int month = calendar.monthAt(time);
        int earlier = time < middle(month) ? month - 1 : month;
        return new Bracket(
                record(earlier),
                record(earlier + 1),
                (time - middle(earlier)) / (middle(earlier + 1) - middle(earlier)));
    }

    /** When a record holds, s. */
    public double timeOf(int record) {
        return middle(firstMonth + record);
    }

    private double middle(int month) {
        return 0.5 * (calendar.startOfMonth(month) + calendar.startOfMonth(month + 1));
    }

    private int record(int month) {
        return repeats ? Math.floorMod(month - firstMonth, ModelCalendar.MONTHS) : month - firstMonth;
    }
}
