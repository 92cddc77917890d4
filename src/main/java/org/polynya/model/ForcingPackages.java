package org.polynya.model;

import java.util.List;
import java.util.stream.Stream;
import org.polynya.coupling.Feature;

/** The packages of the calendar, external forcing and bulk forcing, which are refused by name. */
final class ForcingPackages {
    private ForcingPackages() {}

    static List<Wiring> read(Setup setup) {
        Stream.of(Feature.CALENDAR, Feature.EXTERNAL_FORCING)
                .filter(setup.common::uses)
                .forEach(feature -> setup.common.reject(feature, "this package is not supported"));
        return setup.wants(Feature.BULK_FORCING) ? List.of(new BulkWiring(setup.common)) : List.of();
    }
}
