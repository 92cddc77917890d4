package org.polynya.mixing.gmredi;

import java.util.List;
import java.util.stream.Stream;

/** What is done where isopycnals are steep, under MITgcm's names. */
enum Taper {
    NONE(""),
    /** The slope is cut off. */
    CLIPPING("clipping"),
    /** The tensor falls off as one over the slope. */
    LINEAR("linear"),
    /** As one over its square. */
    QUADRATIC("gkw91"),
    /** The same, with the sine of the slope's angle in place of its tangent. */
    SINE("ac02"),
    /** As a hyperbolic tangent. */
    TANH("dm95"),
    /** The same, and towards 0 within the depth that eddies displace. */
    TANH_AND_DEPTH("ldd97"),
    /** The slope goes to 0 through a transition layer and the mixed layer. */
    TRANSITION_LAYER("fm07");

    private static final String OLD_CLIPPING = "orig";

    private final String label;

    Taper(String label) {
        this.label = label;
    }

    static List<String> labels() {
        return Stream.concat(Stream.of(values()).map(taper -> taper.label), Stream.of(OLD_CLIPPING))
                .toList();
    }

    static Taper of(String label) {
        return label.equals(OLD_CLIPPING) ? CLIPPING : values()[labels().indexOf(label)];
    }
}
