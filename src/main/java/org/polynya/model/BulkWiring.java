package org.polynya.model;

import org.polynya.coupling.AirOverIce;
import org.polynya.coupling.CommonSettings;
import org.polynya.forcing.bulk.BulkForceSettings;
import org.polynya.forcing.bulk.BulkForcing;

/** Wires the bulk formulae of data.blk. */
final class BulkWiring implements Wiring {
    private final BulkForceSettings settings;

    BulkWiring(CommonSettings common) {
        settings = new BulkForceSettings(common);
    }

    @Override
    public void install(Assembly assembly) {
        BulkForcing forcing = new BulkForcing(assembly.context, settings, assembly.state, assembly.fluxes);
        assembly.offer(AirOverIce.class, forcing);
        assembly.on(Phase.FORCING, "forcing", forcing::update);
    }
}
