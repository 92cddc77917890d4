package org.polynya.ocean.stepping;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.polynya.config.Group;

/** Declares a vertical mixing coefficient, which users give either as one value or level by level. */
public final class Profiles {
    private Profiles() {}

    /** The profile in m2/s, if either form was given; {@code alias} is the name of the single value in z coordinates. */
    public static Optional<double[]> declare(
            Group group, String uniform, String alias, String byLevel, String what, int levels, String whenAbsent) {
        Optional<Double> value =
                group.real(uniform, "m2/s", what).alias(alias).atLeast(0).optional(whenAbsent);
        Optional<double[]> profile =
                group.profile(byLevel, "m2/s", what + " at the top of each level", levels, uniform);
        if (value.isPresent() && profile.isPresent()) {
            group.reject(byLevel, "contradicts " + uniform + "; give only one of them");
        }
        return profile.or(() -> value.map(
                constant -> DoubleStream.generate(() -> constant).limit(levels).toArray()));
    }
}
