package org.polynya.model;

import java.nio.file.Path;
import org.polynya.config.BuildOptions;
import org.polynya.coupling.CommonSettings;

/** Refuses Fortran routines in a user's code folder, which Polynya cannot run. */
final class PluginCheck {
    private PluginCheck() {}

    static void reportUnreplaced(CommonSettings common) {
        for (Path routine : common.options.code.routines()) {
            common.namelists
                    .problems()
                    .error(routine + ": Polynya cannot run Fortran, and no plug-in stands in for this file");
        }
        for (String name : common.options.plugins) {
            common.namelists
                    .group(BuildOptions.FILE, "OPTIONS")
                    .reject("plugins", "there is no plug-in named '" + name + "'");
        }
    }
}
