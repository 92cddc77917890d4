package org.polynya.model;

import java.util.List;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Feature;
import org.polynya.mixing.pwp.PwpMixing;
import org.polynya.mixing.pwp.PwpSettings;

/** The PWP mixed layer, which rearranges whole columns. */
final class ColumnPackages {
    private ColumnPackages() {}

    static List<Wiring> read(Setup setup) {
        if (!setup.wants(Feature.PWP)) {
            return List.of();
        }
        CommonSettings common = setup.common;
        PwpSettings settings = new PwpSettings(common.namelists, PwpSettings.FILE);
        settings.warnOfColumnSettings();
        if (common.uses(Feature.PWP) && common.uses(Feature.KPP)) {
            common.reject(
                    Feature.PWP, "cannot be used together with useKPP, since both mix the surface layer; choose one");
        }
        return List.of(assembly -> {
            PwpMixing mixing = new PwpMixing(assembly.context, settings, assembly.state);
            assembly.on(Phase.STIRRING, "mixing", mixing::mix);
            if (common.staggered) {
                assembly.on(Phase.ADJUSTMENT, "mixing", mixing::convect);
            }
        });
    }
}
