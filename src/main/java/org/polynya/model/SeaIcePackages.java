package org.polynya.model;

import java.util.ArrayList;
import java.util.List;
import org.polynya.coupling.Feature;
import org.polynya.seaice.SeaIceSettings;

/** The packages of sea ice, in the order in which they act within a step. */
final class SeaIcePackages {
    private SeaIcePackages() {}

    static List<Wiring> read(Setup setup) {
        List<Wiring> wirings = new ArrayList<>();
        if (setup.wants(Feature.WINTON_ICE)) {
            wirings.add(new WintonWiring(setup.common));
        }
        if (setup.wants(Feature.SEA_ICE)) {
            SeaIceSettings shared = new SeaIceSettings(setup.common);
            wirings.add(new IceDynamicsWiring(setup.common, setup.ocean, shared));
            wirings.add(new SeaIceWiring(setup.common, shared));
        }
        return wirings;
    }
}
