package org.polynya.model;

import java.util.List;

/** The mixed layer, KPP, GM/Redi and salt plumes. */
final class MixingPackages {
    private MixingPackages() {}

    static List<Wiring> read(Setup setup) {
        return List.of(new MixingWiring(setup));
    }
}
