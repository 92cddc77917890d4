package org.polynya.model;

import org.polynya.coupling.CommonSettings;
import org.polynya.forcing.PrescribedFluxSettings;
import org.polynya.forcing.PrescribedFluxes;

/** Wires the surface forcing that the file {@code data} names. */
final class PrescribedFluxWiring implements Wiring {
    private final PrescribedFluxSettings settings;

    PrescribedFluxWiring(CommonSettings common) {
        settings = new PrescribedFluxSettings(common);
    }

    @Override
    public void install(Assembly assembly) {
        PrescribedFluxes fluxes = new PrescribedFluxes(assembly.context, settings, assembly.fluxes);
        assembly.offer(PrescribedFluxes.class, fluxes);
        assembly.on(Phase.START, "forcing", fluxes::start);
        assembly.on(Phase.FORCING, "forcing", fluxes::update);
    }
}
