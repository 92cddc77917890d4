package org.polynya.ocean.momentum;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.polynya.coupling.Context;
import org.polynya.coupling.OceanState;
import org.polynya.coupling.OpenBoundaries;
import org.polynya.coupling.Velocity;
import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.grid.Operators;
import org.polynya.grid.Position;
import org.polynya.ocean.pressure.PressureSettings;
import org.polynya.ocean.stepping.AdamsBashforth;
import org.polynya.ocean.stepping.ImplicitMixing;
import org.polynya.ocean.stepping.SteppingSettings;
import org.polynya.parallel.Field;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** Steps u and v by every force but the implicit part of the pressure, out to one cell into the halo. */
public final class MomentumPredictor {
    /** The predicted velocity, m/s. */
    public final Field u;

    public final Field v;

    private final Context context;
    private final Grid grid;
    private final MomentumSettings settings;
    private final SteppingSettings stepping;
    private final OceanState state;
    private final OpenBoundaries boundaries;
    private final double timeStep;
    private final double[] timeSteps;
    private final double surfaceGravity;
    private final double explicitSurfaceShare;
    private final AdamsBashforth[] extrapolations;
    private final LateralFriction.Geometry[] geometries;
    private final Field centreLengths;
    private final Field cornerLengths;
    private final Optional<VerticalMomentum> vertical;
    private final PerThread<Sweep> sweeps;
    private final Consumer<Tile> predict = this::predict;

    public MomentumPredictor(
            Context context,
            MomentumSettings settings,
            SteppingSettings stepping,
            PressureSettings pressure,
            OceanState state,
            OpenBoundaries boundaries) {
        this.context = context;
        this.settings = settings;
        this.stepping = stepping;
        this.state = state;
        this.boundaries = boundaries;
        grid = context.grid();
        timeStep = context.settings().time.momentumStep;
        timeSteps = new double[grid.nz];
        Arrays.fill(timeSteps, timeStep);
        surfaceGravity = pressure.surfaceGravity;
        explicitSurfaceShare = 1 - pressure.implicitGradient;
        u = grid.domain.field(grid.nz);
        v = grid.domain.field(grid.nz);
        extrapolations = new AdamsBashforth[] {
            new AdamsBashforth(context, stepping, Position.WEST, "pickup", "GuNm1"),
            new AdamsBashforth(context, stepping, Position.SOUTH, "pickup", "GvNm1")
        };
        geometries = new LateralFriction.Geometry[] {
            LateralFriction.Geometry.of(grid, grid.x), LateralFriction.Geometry.of(grid, grid.y)
        };
        centreLengths = ViscosityClosure.squaredLength(settings.lateral, grid, false);
        cornerLengths = ViscosityClosure.squaredLength(settings.lateral, grid, true);
        vertical = context.settings().nonHydrostatic
                ? Optional.of(new VerticalMomentum(context, settings, stepping, state))
                : Optional.empty();
        sweeps = grid.domain.perThread(Sweep::new);
    }

    /** In a non-hydrostatic run this also moves w to its predicted value. */
    public void predict() {
        grid.domain.each(predict);
    }

    private void predict(Tile tile) {
        boundaries.beforeMomentum(tile);
        sweeps.of(tile).run(tile);
        boundaries.imposeOnPrediction(tile, u, v);
        if (vertical.isPresent()) {
            vertical.get().step(tile);
        }
    }

    /** One thread's pass down a tile. */
    private final class Sweep {
        private final Level level = new Level(grid, state);
        private final Deformation deformation = new Deformation(level, settings.lateral.wallFactor);
        private final ViscosityClosure atCentres =
                new ViscosityClosure(settings.lateral, level, deformation, false, centreLengths, timeStep);
        private final ViscosityClosure atCorners =
                new ViscosityClosure(settings.lateral, level, deformation, true, cornerLengths, timeStep);
        private final HydrostaticPressure pressure = new HydrostaticPressure(
                level, settings.finiteVolumePressure, context.settings().seawater, surfaceGravity);
        private final ImplicitMixing mixing = new ImplicitMixing(grid);
        private final double[] rate = grid.domain.plane();
        private final Component[] components = {new Component(grid.x, u), new Component(grid.y, v)};

        void run(Tile tile) {
            for (int k = 0; k < grid.wetLevels(tile); k++) {
                level.moveTo(tile, k);
                pressure.descend();
                if (settings.viscous && settings.lateral.varies()) {
                    updateViscosity();
                }
                for (Component component : components) {
                    component.step();
                }
            }
            if (settings.viscous && settings.implicitViscosity) {
                for (Component component : components) {
                    double[][] column = component.predicted.column(tile);
                    mixing.solve(
                            tile,
                            component.axis.faces,
                            component.velocity.viscosity,
                            timeSteps,
                            column,
                            column,
                            tile.from(1),
                            tile.to(1));
                }
            }
        }

        private void updateViscosity() {
            deformation.update(settings.lateral.laplacian.hasLeith() || settings.lateral.biharmonic.hasLeith());
            atCentres.update();
            atCorners.update();
            if (vertical.isPresent()) {
                vertical.get().takeViscosity(level.tile, level.k, atCentres);
            }
        }

        /** The terms of one velocity component. */
        private final class Component {
            private final Axis axis;
            private final Velocity velocity;
            private final Field predicted;
            private final FluxFormAdvection advection;
            private final RotationTerms rotation;
            private final LateralFriction lateralFriction;
            private final VerticalFriction verticalFriction;

            Component(Axis axis, Field predicted) {
                this.axis = axis;
                this.predicted = predicted;
                velocity = state.along(axis);
                advection = new FluxFormAdvection(level, axis);
                rotation = new RotationTerms(settings, level, axis);
                lateralFriction = new LateralFriction(
                        settings.lateral, level, axis, geometries[axis.number], atCentres, atCorners);
                verticalFriction = new VerticalFriction(settings, level, axis);
            }

            void step() {
                Tile tile = level.tile;
                int from = tile.from(1);
                int to = tile.to(1);
                double[] wet = axis.faces.mask.at(tile, level.k);
                if (settings.advection) {
                    advection.compute(rate);
                } else {
                    Planes.fill(rate, 0, from, to);
                }
                rotation.add(rate);
                Planes.product(1, rate, wet, rate, from, to);
                addOtherTerms(true, wet);
                extrapolations[axis.number].extrapolate(
                        tile, level.k, rate, from, to, context.clock().atStart());
                addOtherTerms(false, wet);
                if (settings.pressureForcing && explicitSurfaceShare != 0) {
                    Operators.addGradient(
                            axis,
                            tile,
                            -explicitSurfaceShare * surfaceGravity,
                            state.eta.at(tile),
                            wet,
                            rate,
                            from,
                            to);
                }
                Planes.combine(1, level.velocity(axis), timeStep, rate, predicted.at(tile, level.k), from, to);
            }

            /** Adds the terms that the settings place inside the extrapolation, or those that they place outside it. */
            private void addOtherTerms(boolean extrapolated, double[] wet) {
                Tile tile = level.tile;
                if (settings.pressureForcing && extrapolated != context.settings().staggered) {
                    Operators.addGradient(axis, tile, -1, pressure.atCentres, wet, rate, tile.from(1), tile.to(1));
                }
                if (settings.viscous && extrapolated == stepping.extrapolateDissipation) {
                    lateralFriction.add(rate);
                    verticalFriction.add(rate);
                }
                if (settings.forcing && extrapolated == stepping.extrapolateMomentumForcing) {
                    if (level.k == 0) {
                        Planes.addProduct(
                                grid.levels.perThickness[0],
                                velocity.surfaceFlux.at(tile),
                                axis.faces.perFraction.at(tile),
                                rate,
                                tile.from(1),
                                tile.to(1));
                    }
                    for (int n = 0; n < velocity.sources.size(); n++) {
                        velocity.sources.get(n).add(tile, level.k, rate);
                    }
                }
            }
        }
    }
}
