package org.polynya.model;

import org.polynya.coupling.Atmosphere;
import org.polynya.coupling.BoundaryRecords;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.TransferLaw;
import org.polynya.forcing.PrescribedFluxes;
import org.polynya.forcing.exf.ExfSettings;
import org.polynya.forcing.exf.ExternalForcing;

/** Wires data.exf. */
final class ExfWiring implements Wiring {
    private final ExfSettings settings;

    ExfWiring(CommonSettings common) {
        settings = new ExfSettings(common);
    }

    @Override
    public void prepare(Assembly assembly) {
        assembly.offer(
                Atmosphere.class, new Atmosphere(assembly.context.domain(), settings.air, settings.givesSnowfall()));
        assembly.offer(BoundaryRecords.class, settings.boundaries.records(assembly.context));
    }

    @Override
    public void install(Assembly assembly) {
        Atmosphere air = assembly.find(Atmosphere.class).orElseThrow();
        PrescribedFluxes prescribed = assembly.find(PrescribedFluxes.class).orElseThrow();
        ExternalForcing forcing =
                new ExternalForcing(assembly.context, settings, air, assembly.state, assembly.fluxes, prescribed);
        assembly.offer(TransferLaw.class, forcing.transferOverIce());
        assembly.on(Phase.START, "forcing", forcing::start);
        assembly.on(Phase.FORCING, "forcing", forcing::update);
        if (prescribed.isPeriodic()) {
            assembly.on(Phase.FORCING, "forcing", prescribed::update);
        }
        assembly.on(Phase.MIXING, "forcing", forcing::sample);
    }
}
