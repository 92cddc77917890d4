package org.polynya.model;

import java.util.List;
import java.util.stream.Stream;
import org.polynya.coupling.Feature;

/** The packages of KPP, GM/Redi and salt plumes, which are refused by name. */
final class MixingPackages {
    private MixingPackages() {}

    static List<Wiring> read(Setup setup) {
        Stream.of(Feature.KPP, Feature.GM_REDI, Feature.SALT_PLUME)
                .filter(setup.common::uses)
                .forEach(feature -> setup.common.reject(feature, "this package is not supported"));
        return List.of();
    }
}
