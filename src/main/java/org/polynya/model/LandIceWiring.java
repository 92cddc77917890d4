package org.polynya.model;

import org.polynya.coupling.CommonSettings;
import org.polynya.streamice.LandIce;
import org.polynya.streamice.LandIceSettings;

/** Wires data.streamice. */
final class LandIceWiring implements Wiring {
    private final LandIceSettings settings;

    LandIceWiring(CommonSettings common) {
        settings = new LandIceSettings(common);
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
