package org.polynya.model;

import java.util.List;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Feature;
import org.polynya.streamice.LandIce;
import org.polynya.streamice.LandIceSettings;

/** Wires data.streamice. */
final class LandIcePackages implements Wiring {
    private final LandIceSettings settings;

    private LandIcePackages(CommonSettings common) {
        settings = new LandIceSettings(common);
    }

    static List<Wiring> read(Setup setup) {
        return setup.wants(Feature.LAND_ICE) ? List.of(new LandIcePackages(setup.common)) : List.of();
    }

    @Override
    public void install(Assembly assembly) {
        LandIce ice = new LandIce(assembly.context, settings);
        assembly.on(Phase.START, "land ice", ice::start);
        assembly.on(Phase.LAND_ICE, "land ice", ice::step);
        assembly.on(Phase.MONITOR, "monitor", ice::monitor);
        assembly.remark(ice::remarks);
    }
}
