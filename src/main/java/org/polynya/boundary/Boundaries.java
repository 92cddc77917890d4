package org.polynya.boundary;

import java.util.function.Consumer;
import org.polynya.coupling.Context;
import org.polynya.coupling.OceanState;
import org.polynya.coupling.OpenBoundaries;
import org.polynya.coupling.Tracer;
import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** The four open sides of the domain. */
public final class Boundaries implements OpenBoundaries {
    private final Context context;
    private final BoundarySettings settings;
    private final OceanState state;
    private final Consumer<Tile> noteInnerValues = this::noteInnerValues;
    private OpenSide[] sides = {};

    public Boundaries(Context context, BoundarySettings settings, OceanState state) {
        this.context = context;
        this.settings = settings;
        this.state = state;
    }

    /** Opens the files of boundary values. Call it once the ocean has all its tracers. */
    public void open() {
        sides = settings.sides.stream()
                .map(given -> new OpenSide(context, settings, given, state.tracers))
                .toArray(OpenSide[]::new);
    }

    @Override
    public void start() {
        update(context.clock().time());
        if (context.isColdStart()) {
            context.domain().each(tile -> {
                imposeVelocity(tile);
                state.tracers.forEach(tracer -> imposeTracer(tile, tracer));
            });
        }
    }

    @Override
    public void prepare() {
        update(context.clock().nextTime());
    }

    private void update(double time) {
        for (OpenSide side : sides) {
            side.update(time);
        }
        context.domain().each(noteInnerValues);
    }

    private void noteInnerValues(Tile tile) {
        for (OpenSide side : sides) {
            for (int n = 0; n < state.tracers.size(); n++) {
                side.noteInnerValues(tile, state.tracers.get(n));
            }
        }
    }

    /** Normal velocities go last, so that at a corner the flow into the domain is the one prescribed. */
    @Override
    public void imposeOnPrediction(Tile tile, Field u, Field v) {
        for (OpenSide side : sides) {
            side.imposeTangent(tile, u, v);
        }
        for (OpenSide side : sides) {
            side.imposeNormal(tile, u, v);
        }
    }

    @Override
    public void imposeVelocity(Tile tile) {
        imposeOnPrediction(tile, state.u.values, state.v.values);
    }

    @Override
    public void imposeVerticalVelocity(Tile tile) {
        for (int n = 0; context.settings().nonHydrostatic && n < sides.length; n++) {
            sides[n].imposeVertical(tile, state.w);
        }
    }

    @Override
    public void imposeTracer(Tile tile, Tracer tracer) {
        for (OpenSide side : sides) {
            side.imposeTracer(tile, tracer);
        }
    }
}
