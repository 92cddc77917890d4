package org.polynya.io.cf;

/**
 * How model seconds are labelled.
 *
 * @param units such as "seconds since 1979-01-01 00:00:00", or "s" with no calendar
 * @param calendar CF's name for it, or empty
 */
public record TimeAxis(String units, String calendar) {
    public static final TimeAxis PLAIN = new TimeAxis("s", "");
}
