package org.polynya.model;

import java.util.List;
import java.util.stream.Stream;
import org.polynya.coupling.Feature;

/** The packages of the PWP mixed layer, which are refused by name. */
final class ColumnPackages {
    private ColumnPackages() {}

    static List<Wiring> read(Setup setup) {
        Stream.of(Feature.PWP)
                .filter(setup.common::uses)
                .forEach(feature -> setup.common.reject(feature, "this package is not supported"));
        return List.of();
    }
}
