package org.polynya.model;

import java.util.List;
import java.util.stream.Stream;
import org.polynya.coupling.Feature;

/** The packages of land ice, which are refused by name. */
final class LandIcePackages {
    private LandIcePackages() {}

    static List<Wiring> read(Setup setup) {
        Stream.of(Feature.LAND_ICE)
                .filter(setup.common::uses)
                .forEach(feature -> setup.common.reject(feature, "this package is not supported"));
        return List.of();
    }
}
