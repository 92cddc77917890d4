package org.polynya.model;

import java.util.function.Consumer;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Tracer;
import org.polynya.ocean.Ocean;
import org.polynya.ocean.OceanSettings;
import org.polynya.ocean.tracer.PassiveTracerSettings;
import org.polynya.ocean.tracer.PassiveTracers;

/** Wires data.ptracers. */
final class PassiveTracerWiring implements Wiring {
    private final PassiveTracerSettings settings;

    PassiveTracerWiring(CommonSettings common, OceanSettings ocean) {
        settings = new PassiveTracerSettings(common, ocean.tracers);
    }

    @Override
    public void install(Assembly assembly) {
        Ocean ocean = assembly.find(Ocean.class).orElseThrow();
        Consumer<Tracer> forget = ocean::forget;
        PassiveTracers tracers = new PassiveTracers(assembly.context, settings, ocean::addTracer);
        assembly.on(Phase.SAMPLING, "tracers", () -> tracers.beginStep(forget));
        assembly.on(Phase.MONITOR, "monitor", tracers::monitor);
    }
}
