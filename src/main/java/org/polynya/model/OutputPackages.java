package org.polynya.model;

import java.util.List;
import java.util.stream.Stream;
import org.polynya.config.Group;
import org.polynya.coupling.Feature;

/** The packages of diagnostics and NetCDF output. They do not change results, so a run goes on without them. */
final class OutputPackages {
    private OutputPackages() {}

    static List<Wiring> read(Setup setup) {
        Group switches = setup.common.namelists.group("data.pkg", "PACKAGES");
        Stream.of(Feature.DIAGNOSTICS, Feature.NETCDF)
                .filter(setup.common::uses)
                .forEach(feature ->
                        switches.warn(feature.flag, "this output is not written; the run goes on without it"));
        return List.of();
    }
}
