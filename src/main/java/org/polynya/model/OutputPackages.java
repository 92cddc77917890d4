package org.polynya.model;

import java.util.ArrayList;
import java.util.List;
import org.polynya.coupling.Feature;

/** The packages of NetCDF output and of diagnostics. */
final class OutputPackages {
    private OutputPackages() {}

    static List<Wiring> read(Setup setup) {
        List<Wiring> wirings = new ArrayList<>();
        if (setup.wants(Feature.NETCDF)) {
            wirings.add(new NetcdfWiring(setup.common));
        }
        if (setup.wants(Feature.DIAGNOSTICS)) {
            wirings.add(new DiagnosticsWiring(setup.common));
        }
        return wirings;
    }
}
