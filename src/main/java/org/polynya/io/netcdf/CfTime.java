package org.polynya.io.netcdf;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polynya.time.ModelCalendar;

/**
 * Units of time in the CF conventions, such as {@code hours since 2014-12-11 06:00}, or a bare unit.
 *
 * @param unit seconds
 * @param date the reference day, as YYYY-MM-DD in whatever calendar the file has
 * @param start seconds from midnight UTC of that day to the reference time
 */
public record CfTime(double unit, Optional<String> date, double start) {
    public static final CfTime DAYS = new CfTime(ModelCalendar.DAY, Optional.empty(), 0);

    private static final Pattern UNITS = Pattern.compile(
            "(?i)([a-z]+)(?:\\s+(?:since|after|from)\\s+(\\d{1,4})-(\\d{1,2})-(\\d{1,2})"
                    + "(?:[T\\s]+(\\d{1,2})(?::(\\d{1,2})(?::(\\d{1,2}(?:\\.\\d*)?))?)?)?\\s*(?:Z|UTC|GMT|([+-])(\\d{1,2}):?(\\d{2})?)?)?");

    /** Empty if the text is no such unit. Months and years are none, since their length varies. */
    public static Optional<CfTime> parse(String units) {
        Matcher parts = UNITS.matcher(units.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        double unit =
                switch (parts.group(1).toLowerCase(Locale.ROOT)) {
                    case "d", "day", "days" -> ModelCalendar.DAY;
                    case "h", "hr", "hrs", "hour", "hours" -> 3600;
                    case "min", "mins", "minute", "minutes" -> 60;
                    case "s", "sec", "secs", "second", "seconds" -> 1;
                    case "ms", "millisecond", "milliseconds" -> 1e-3;
                    case "us", "microsecond", "microseconds" -> 1e-6;
                    case "ns", "nanosecond", "nanoseconds" -> 1e-9;
                    default -> 0;
                };
        Optional<String> date = Optional.ofNullable(parts.group(2))
                .map(year -> String.format(
                        Locale.ROOT, "%04.0f-%02.0f-%02.0f", number(parts, 2), number(parts, 3), number(parts, 4)));
        double zone = ("-".equals(parts.group(8)) ? -1 : 1) * (3600 * number(parts, 9) + 60 * number(parts, 10));
        return unit == 0
                ? Optional.empty()
                : Optional.of(new CfTime(
                        unit, date, 3600 * number(parts, 5) + 60 * number(parts, 6) + number(parts, 7) - zone));
    }

    private static double number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
    }

    /** Days since midnight of the reference day. */
    public double toDays(double value) {
        if (unit == ModelCalendar.DAY && start == 0) {
            return value;
        }
        return ((unit < 1 ? value / Math.rint(1 / unit) : value * unit) + start) / ModelCalendar.DAY;
    }

    /** The units of {@link #toDays}. */
    public String dayUnits() {
        return date.map(day -> "days since " + day + " 00:00:00").orElse("days");
    }
}
