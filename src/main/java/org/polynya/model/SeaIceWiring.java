package org.polynya.model;

import org.polynya.coupling.Atmosphere;
import org.polynya.coupling.Brine;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.IceBoundaries;
import org.polynya.seaice.CoverSettings;
import org.polynya.seaice.ForeignCover;
import org.polynya.seaice.IceDynamics;
import org.polynya.seaice.IceState;
import org.polynya.seaice.SeaIce;
import org.polynya.seaice.SeaIceSettings;

/** Wires data.seaice, but for the dynamics. */
final class SeaIceWiring implements Wiring {
    private final CoverSettings settings;

    SeaIceWiring(CommonSettings common, SeaIceSettings shared) {
        settings = new CoverSettings(common, shared);
    }

    @Override
    public void prepare(Assembly assembly) {
        assembly.offer(IceState.class, new IceState(assembly.context, settings.shared, settings.growth.holdsSalt));
    }

    @Override
    public void install(Assembly assembly) {
        SeaIce.Partners partners = new SeaIce.Partners(
                assembly.find(IceDynamics.class).orElse(() -> {}),
                assembly.find(IceBoundaries.class).orElse(IceBoundaries.NONE),
                assembly.find(ForeignCover.class),
                assembly.find(Atmosphere.class),
                assembly.find(Brine.class));
        SeaIce seaIce = new SeaIce(
                assembly.context,
                settings,
                assembly.find(IceState.class).orElseThrow(),
                assembly.state,
                assembly.fluxes,
                partners);
        assembly.on(Phase.START, "sea ice", seaIce::start);
        assembly.on(Phase.SEA_ICE, "sea ice", seaIce::step);
        assembly.on(Phase.MONITOR, "monitor", seaIce::monitor);
    }
}
