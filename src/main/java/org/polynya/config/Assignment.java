package org.polynya.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One {@code name(subscripts) = values} of a namelist.
 *
 * @param group empty when it came from the command line
 */
public record Assignment(String group, String name, List<Subscript> subscripts, List<Run> values, Origin origin) {
    /** Indices from {@code first} to {@code last}, counted from 1; a plain index has {@code slice} false. */
    public record Subscript(int first, int last, boolean slice) {}

    /** A value repeated {@code count} times. Null text leaves the elements as they are. */
    public record Run(int count, @Nullable String text, boolean quoted) {}
}
