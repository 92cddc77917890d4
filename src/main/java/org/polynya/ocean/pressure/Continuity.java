package org.polynya.ocean.pressure;

import java.util.function.Consumer;
import org.polynya.coupling.Context;
import org.polynya.coupling.OceanState;
import org.polynya.coupling.OpenBoundaries;
import org.polynya.coupling.SurfaceFluxes;
import org.polynya.grid.Grid;
import org.polynya.grid.Position;
import org.polynya.io.DeclaredField;
import org.polynya.io.FieldRegistry;
import org.polynya.parallel.Field;
import org.polynya.parallel.Halo;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** Finds w from the horizontal flow, from the sea floor up, and under exact conservation the elevation too. */
public final class Continuity {
    /** The elevation that the flow so far has made, m; it is half a step ahead of eta under Crank-Nicolson. */
    final Field elevation;

    private final Context context;
    private final Grid grid;
    private final PressureSettings settings;
    private final OceanState state;
    private final SurfaceFluxes fluxes;
    private final OpenBoundaries boundaries;
    private final Field previousElevation;

    /** The rate at which the surface rises, m/s. */
    private final Field rise;

    private final PerThread<Divergence> divergences;
    private final PerThread<double[]> scratch;
    private final Halo surfaceHalo;
    private final Consumer<Tile> advance = this::advance;

    public Continuity(
            Context context,
            PressureSettings settings,
            OceanState state,
            SurfaceFluxes fluxes,
            OpenBoundaries boundaries) {
        this.context = context;
        this.settings = settings;
        this.state = state;
        this.fluxes = fluxes;
        this.boundaries = boundaries;
        grid = context.grid();
        FieldRegistry fields = context.fields();
        DeclaredField.Need need =
                settings.exactConservation ? DeclaredField.Need.FOR_EXACTNESS : DeclaredField.Need.OPTIONAL;
        rise = fields.declare("dEtaHdt", Position.CENTRE, 1, "m/s", "Rate at which the surface rises")
                .inPickup(
                        "pickup",
                        "dEtaHdt",
                        context.settings().freshWater.addsVolume ? need : DeclaredField.Need.OPTIONAL)
                .field();
        previousElevation = fields.declare("EtaH", Position.CENTRE, 1, "m", "Elevation at the start of the last step")
                .inPickup("pickup", "EtaH", need)
                .field();
        elevation = grid.domain.field(1);
        divergences = grid.domain.perThread(() -> new Divergence(grid));
        scratch = grid.domain.perThread(grid.domain::plane);
        surfaceHalo = grid.domain.halo(state.eta, elevation);
    }

    /** Brings w and the elevation into line with the first state, whether that is initial or restored. */
    public void start() {
        grid.domain.each(tile -> {
            double[] convergence = integrateUpward(tile);
            if (context.isColdStart()) {
                Planes.copy(state.eta.at(tile), previousElevation.at(tile), tile.from(0), tile.to(0));
            }
            // A restored rate also holds the fresh water of the last step, which the flow does not tell.
            if (settings.exactConservation && (context.isColdStart() || !context.settings().freshWater.addsVolume)) {
                Planes.product(1, convergence, grid.cells.inside.at(tile), rise.at(tile), tile.from(0), tile.to(0));
            }
            lookAhead(tile);
        });
        surfaceHalo.exchange();
        grid.domain.halo(state.w).exchange();
    }

    /** Leaves the halo of w to be exchanged. */
    public void advance() {
        grid.domain.each(advance);
        if (settings.exactConservation) {
            surfaceHalo.exchange();
        }
    }

    private void advance(Tile tile) {
        double[] convergence = integrateUpward(tile);
        if (!settings.exactConservation) {
            return;
        }
        int from = tile.from(0);
        int to = tile.to(0);
        if (context.settings().freshWater.addsVolume) {
            Planes.add(-1 / context.settings().seawater.density, fluxes.freshWater.at(tile), convergence, from, to);
        }
        Planes.product(1, convergence, grid.cells.inside.at(tile), rise.at(tile), from, to);
        Planes.copy(elevation.at(tile), previousElevation.at(tile), from, to);
        Planes.combine(
                1,
                elevation.at(tile),
                settings.implicitDivergence * context.settings().time.surfaceStep,
                rise.at(tile),
                state.eta.at(tile),
                from,
                to);
        lookAhead(tile);
    }

    private void lookAhead(Tile tile) {
        double explicitStep = (1 - settings.implicitDivergence) * context.settings().time.surfaceStep;
        Planes.combine(
                1, state.eta.at(tile), explicitStep, rise.at(tile), elevation.at(tile), tile.from(0), tile.to(0));
    }

    /** Gives the convergence of the whole column, m/s, in a scratch plane. */
    private double[] integrateUpward(Tile tile) {
        int from = tile.from(0);
        int to = tile.to(0);
        double[] convergence = scratch.of(tile);
        Planes.fill(convergence, 0, from, to);
        for (int k = grid.wetLevels(tile) - 1; k >= 0; k--) {
            divergences
                    .of(tile)
                    .add(
                            tile,
                            k,
                            state.u.values.at(tile, k),
                            state.v.values.at(tile, k),
                            -1,
                            grid.cells.perArea.at(tile),
                            convergence);
            Planes.product(
                    k == 0 && settings.rigidLid ? 0 : 1,
                    convergence,
                    grid.cells.inside.at(tile),
                    state.w.at(tile, k),
                    from,
                    to);
        }
        boundaries.imposeVerticalVelocity(tile);
        return convergence;
    }
}
