package org.polynya.model;

import java.util.List;
import org.polynya.coupling.Feature;

/** The packages of diagnostics and NetCDF output. */
final class OutputPackages {
    private OutputPackages() {}

    static List<Wiring> read(Setup setup) {
        if (setup.common.uses(Feature.NETCDF)) {
            setup.common
                    .namelists
                    .group("data.pkg", "PACKAGES")
                    .warn(Feature.NETCDF.flag, "NetCDF is not written; the run goes on without it");
        }
        return setup.wants(Feature.DIAGNOSTICS) ? List.of(new DiagnosticsWiring(setup.common)) : List.of();
    }
}
