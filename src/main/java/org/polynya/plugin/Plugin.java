package org.polynya.plugin;

import java.util.Set;

/**
 * A user's addition to the model. It is found with {@link java.util.ServiceLoader}, so it needs a public constructor
 * without arguments and a line in {@code META-INF/services/org.polynya.plugin.Plugin}.
 */
public interface Plugin {
    /** The name by which {@code plugins} in data.options asks for it. */
    String name();

    /** The Fortran files in {@code code/} whose work it does, such as {@code obcs_calc.F}. */
    default Set<String> replaces() {
        return Set.of();
    }

    /** Hands its rules to the model. It is called once on every rank, before the first state is set. */
    void install(Host host);
}
