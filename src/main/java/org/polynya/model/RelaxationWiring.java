package org.polynya.model;

import org.polynya.coupling.CommonSettings;
import org.polynya.forcing.InteriorRelaxation;
import org.polynya.forcing.RelaxationSettings;

/** Wires data.rbcs. */
final class RelaxationWiring implements Wiring {
    private final RelaxationSettings settings;

    RelaxationWiring(CommonSettings common) {
        settings = new RelaxationSettings(common);
    }

    @Override
    public void install(Assembly assembly) {
        assembly.on(
                Phase.FORCING, "forcing", new InteriorRelaxation(assembly.context, settings, assembly.state)::update);
    }
}
