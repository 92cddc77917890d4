package org.polynya.coupling;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;

/** A field that the ocean carries, with the places where packages attach their terms. */
public final class Tracer {
    public static final int THETA = 0;
    public static final int SALT = 1;

    /** {@link #THETA}, {@link #SALT}, and from 2 the passive tracers. */
    public final int number;

    public final Field values;

    /** The reference value of each level. */
    public final double[] reference;

    /** The flux into the top level, in tracer units times m/s. Penetrating sunlight is not part of it. */
    public final Field surfaceFlux;

    public final VerticalMixing diffusivity;
    public final List<Tendency> sources = new ArrayList<>();
    public final List<TracerFlux> fluxes = new ArrayList<>();

    /** The mixing packages that leave this tracer alone. */
    public final Set<Feature> exemptions = EnumSet.noneOf(Feature.class);

    /** Whether a passive tracer still waits for its start, and so stays as it is. */
    public boolean waiting;

    public Tracer(int number, Field values, double[] reference, double[] backgroundDiffusivity, Domain domain) {
        this.number = number;
        this.values = values;
        this.reference = reference;
        surfaceFlux = domain.field(1);
        diffusivity = new VerticalMixing(backgroundDiffusivity);
    }

    public boolean isPassive() {
        return number > SALT;
    }
}
