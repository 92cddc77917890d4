package org.polynya.model;

import org.polynya.boundary.Boundaries;
import org.polynya.boundary.BoundaryGeometry;
import org.polynya.boundary.BoundarySettings;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.OpenBoundaries;

/** Wires data.obcs. */
final class BoundaryWiring implements Wiring {
    private final CommonSettings common;
    private final BoundarySettings settings;

    BoundaryWiring(CommonSettings common) {
        this.common = common;
        settings = new BoundarySettings(common);
    }

    @Override
    public void shapeBottom(double[] bottom) {
        BoundaryGeometry.levelTopography(settings, common.grid, bottom);
    }

    @Override
    public void prepare(Assembly assembly) {
        BoundaryGeometry.markInside(settings, assembly.context.grid(), assembly.bottom, common.files);
        Boundaries boundaries = new Boundaries(assembly.context, settings, assembly.state);
        assembly.offer(Boundaries.class, boundaries);
        assembly.offer(OpenBoundaries.class, boundaries);
    }

    @Override
    public void install(Assembly assembly) {
        assembly.find(Boundaries.class).orElseThrow().open();
    }
}
