package org.polynya.model;

import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Feature;
import org.polynya.mixing.pwp.PwpMixing;
import org.polynya.mixing.pwp.PwpSettings;

/** Wires data.pwp. */
final class PwpWiring implements Wiring {
    private final PwpSettings settings;

    PwpWiring(CommonSettings common) {
        settings = new PwpSettings(common.namelists, PwpSettings.FILE);
        settings.warnOfColumnSettings();
        if (common.uses(Feature.PWP) && common.uses(Feature.KPP)) {
            common.reject(
                    Feature.PWP, "cannot be used together with useKPP, since both mix the surface layer; choose one");
        }
    }

    @Override
    public void install(Assembly assembly) {
        PwpMixing mixing = new PwpMixing(assembly.context, settings, assembly.state);
        assembly.on(Phase.STIRRING, "mixing", mixing::mix);
        if (assembly.context.settings().staggered) {
            assembly.on(Phase.ADJUSTMENT, "mixing", mixing::convect);
        }
    }
}
