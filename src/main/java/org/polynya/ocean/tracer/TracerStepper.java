package org.polynya.ocean.tracer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.polynya.coupling.Context;
import org.polynya.coupling.OceanState;
import org.polynya.coupling.OpenBoundaries;
import org.polynya.coupling.Tracer;
import org.polynya.grid.Grid;
import org.polynya.grid.Position;
import org.polynya.ocean.stepping.AdamsBashforth;
import org.polynya.ocean.stepping.ImplicitMixing;
import org.polynya.ocean.stepping.SteppingSettings;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** Steps all tracers of the ocean. Their halos are left to be exchanged. */
public final class TracerStepper {
    private final Context context;
    private final Grid grid;
    private final TracerSettings settings;
    private final SteppingSettings stepping;
    private final OceanState state;
    private final OpenBoundaries boundaries;
    private final double[] steps;
    private final List<Equation> equations = new ArrayList<>();
    private final TracerDiffusion.Links links;
    private final PerThread<Sweep> sweeps;
    private final double wetArea;
    private final Consumer<Tile> step = this::step;
    private final double[] courantNumbers = new double[3];
    private boolean firstStep = true;

    /** One tracer with its scheme and its history. */
    private static final class Equation {
        final Tracer tracer;
        final TracerScheme scheme;
        final Optional<AdamsBashforth> extrapolation;

        /** The mean flux that leaves through the linear free surface, in tracer units times m/s. */
        double surfaceLoss;

        Equation(Tracer tracer, TracerScheme scheme, Optional<AdamsBashforth> extrapolation) {
            this.tracer = tracer;
            this.scheme = scheme;
            this.extrapolation = extrapolation;
        }
    }

    public TracerStepper(
            Context context,
            TracerSettings settings,
            SteppingSettings stepping,
            OceanState state,
            OpenBoundaries boundaries) {
        this.context = context;
        this.settings = settings;
        this.stepping = stepping;
        this.state = state;
        this.boundaries = boundaries;
        grid = context.grid();
        steps = context.settings().time.tracerStep;
        links = TracerDiffusion.Links.of(grid);
        wetArea = grid.wetArea();
        sweeps = grid.domain.perThread(Sweep::new);
        add(state.theta, settings.theta, "pickup", "GtNm1");
        add(state.salt, settings.salt, "pickup", "GsNm1");
    }

    /** Takes a tracer on; a history, if its scheme has one, goes under {@code historyName} in {@code pickupFile}. */
    public void add(Tracer tracer, TracerScheme scheme, String pickupFile, String historyName) {
        boolean extrapolated = scheme.stepped() && scheme.lateral().needsExtrapolation();
        equations.add(new Equation(
                tracer,
                scheme,
                extrapolated
                        ? Optional.of(new AdamsBashforth(context, stepping, Position.CENTRE, pickupFile, historyName))
                        : Optional.empty()));
    }

    /** With {@code measure}, this also finds the {@link #courantNumbers}. */
    public void step(boolean measure) {
        for (int direction = 0; measure && direction < courantNumbers.length; direction++) {
            courantNumbers[direction] = largestOutflow(direction);
        }
        for (int n = 0; n < equations.size(); n++) {
            Equation equation = equations.get(n);
            if (equation.scheme.conserveAtSurface() && wetArea > 0) {
                equation.surfaceLoss = surfaceOutflow(equation.tracer) / wetArea;
            }
        }
        grid.domain.each(step);
        firstStep = false;
    }

    /** Along x, y and z: the largest share of a cell that left it in the step last measured. */
    public double[] courantNumbers() {
        return courantNumbers.clone();
    }

    private double largestOutflow(int direction) {
        return grid.domain.max(tile -> {
            TracerFlow flow = sweeps.of(tile).flow;
            flow.moveTo(tile);
            return flow.largestOutflow(tile, direction, steps);
        });
    }

    /** What w carries up through the resting surface, in tracer units times m3/s. */
    public double surfaceOutflow(Tracer tracer) {
        return grid.domain.sum(tile -> {
            double[] transport = sweeps.of(tile).rate;
            Planes.product(1, state.w.at(tile), grid.cells.area.at(tile), transport, tile.from(0), tile.to(0));
            return Planes.dot(tile, transport, tracer.values.at(tile));
        });
    }

    private void step(Tile tile) {
        Sweep sweep = sweeps.of(tile);
        sweep.flow.moveTo(tile);
        for (int n = 0; n < equations.size(); n++) {
            if (equations.get(n).scheme.stepped()) {
                sweep.run(tile, equations.get(n));
            }
        }
        for (int n = 0; n < equations.size(); n++) {
            boundaries.imposeTracer(tile, equations.get(n).tracer);
        }
    }

    /** One thread's pass down a tile. */
    private final class Sweep {
        private final TracerFlow flow = new TracerFlow(grid, state);
        private final TracerAdvection advection = new TracerAdvection(grid, flow, boundaries, steps);
        private final TracerDiffusion diffusion = new TracerDiffusion(grid, links, !settings.implicitDiffusion);
        private final ImplicitMixing mixing = new ImplicitMixing(grid);
        private final double[] rate = grid.domain.plane();

        /** First the tracer after lateral advection, then, level by level, the tracer after the explicit step. */
        private final double[][] next = grid.domain.planes(grid.nz);

        void run(Tile tile, Equation equation) {
            Tracer tracer = equation.tracer;
            TracerScheme scheme = equation.scheme;
            int from = tile.from(0);
            int to = tile.to(0);
            if (scheme.advected() && scheme.split()) {
                advection.stepLaterally(tile, tracer, scheme, next);
            }
            for (int k = 0; k < grid.wetLevels(tile); k++) {
                findRate(tile, k, equation);
                Planes.combine(1, tracer.values.at(tile, k), steps[k], rate, next[k], from, to);
            }
            if (settings.implicitDiffusion) {
                mixing.solve(tile, grid.cells, tracer.diffusivity, steps, next, tracer.values.column(tile), from, to);
                return;
            }
            for (int k = 0; k < grid.wetLevels(tile); k++) {
                Planes.copy(next[k], tracer.values.at(tile, k), from, to);
            }
        }

        private void findRate(Tile tile, int k, Equation equation) {
            TracerScheme scheme = equation.scheme;
            if (scheme.advected()) {
                advection.findRate(tile, k, equation.tracer, scheme, next, rate);
            } else {
                Planes.fill(rate, 0, tile.from(0), tile.to(0));
            }
            diffusion.add(tile, k, equation.tracer, scheme, rate);
            if (scheme.forced() && stepping.extrapolateTracerForcing) {
                addForcing(tile, k, equation);
            }
            if (equation.extrapolation.isPresent()) {
                equation.extrapolation.get().extrapolate(tile, k, rate, tile.from(0), tile.to(0), firstStep);
            }
            if (scheme.forced() && !stepping.extrapolateTracerForcing) {
                addForcing(tile, k, equation);
            }
        }

        private void addForcing(Tile tile, int k, Equation equation) {
            Tracer tracer = equation.tracer;
            if (k == 0) {
                double[] perFraction = grid.cells.perFraction.at(tile);
                double perThickness = grid.levels.perThickness[0];
                Planes.addProduct(
                        perThickness, tracer.surfaceFlux.at(tile), perFraction, rate, tile.from(0), tile.to(0));
                Planes.add(perThickness * equation.surfaceLoss, perFraction, rate, tile.from(0), tile.to(0));
            }
            for (int n = 0; n < tracer.sources.size(); n++) {
                tracer.sources.get(n).add(tile, k, rate);
            }
        }
    }
}
