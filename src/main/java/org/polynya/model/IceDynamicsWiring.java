package org.polynya.model;

import org.polynya.coupling.Atmosphere;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.IceBoundaries;
import org.polynya.ocean.OceanSettings;
import org.polynya.seaice.IceDynamics;
import org.polynya.seaice.IceState;
import org.polynya.seaice.SeaIceSettings;
import org.polynya.seaice.dynamics.Dynamics;
import org.polynya.seaice.dynamics.DynamicsSettings;
import org.polynya.seaice.dynamics.Surroundings;

/** Offers the dynamics to the sea ice. */
final class IceDynamicsWiring implements Wiring {
    private final CommonSettings common;
    private final OceanSettings ocean;
    private final DynamicsSettings settings;

    IceDynamicsWiring(CommonSettings common, OceanSettings ocean, SeaIceSettings seaIce) {
        this.common = common;
        this.ocean = ocean;
        settings = new DynamicsSettings(common, seaIce);
    }

    @Override
    public void install(Assembly assembly) {
        double perPressure = ocean.loading ? 1 / common.seawater.density : 0;

        Surroundings surroundings = new Surroundings(
                assembly.state,
                assembly.fluxes,
                assembly.find(Atmosphere.class),
                assembly.find(IceBoundaries.class).orElse(IceBoundaries.NONE),
                ocean.pressure.surfaceGravity,
                perPressure,
                ocean.iceWeight * perPressure);
        Dynamics dynamics = new Dynamics(
                assembly.context, settings, assembly.find(IceState.class).orElseThrow(), surroundings);
        assembly.offer(IceDynamics.class, dynamics);
        assembly.remark(dynamics::remarks);
    }
}
