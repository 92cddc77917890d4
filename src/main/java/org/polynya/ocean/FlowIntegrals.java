package org.polynya.ocean;

import java.util.function.IntToDoubleFunction;
import org.polynya.coupling.OceanState;
import org.polynya.coupling.Velocity;
import org.polynya.diagnostics.Monitor;
import org.polynya.grid.Grid;
import org.polynya.grid.Levels;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.PerThread;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** The monitor's measures of the flow as a whole: Courant numbers, energy and vorticity. */
final class FlowIntegrals {
    private final Grid grid;
    private final Domain domain;
    private final OceanState state;
    private final double surfaceGravity;
    private final boolean nonHydrostatic;
    private final PerThread<double[]> scratch;

    /** By tile: the extremes that a pass for sums has met on its way. */
    private final double[] highest;

    private final double[] lowest;

    FlowIntegrals(Grid grid, OceanState state, double surfaceGravity, boolean nonHydrostatic) {
        this.grid = grid;
        this.state = state;
        this.surfaceGravity = surfaceGravity;
        this.nonHydrostatic = nonHydrostatic;
        domain = grid.domain;
        scratch = domain.perThread(domain::plane);
        highest = new double[domain.tiling().count()];
        lowest = new double[domain.tiling().count()];
    }

    void writeCourantNumbers(Monitor monitor, double step) {
        Levels levels = grid.levels;
        Field perFraction = grid.cells.perFraction;
        monitor.value(
                "advcfl_uvel_max", step * largest(state.u.values, (tile, k) -> grid.x.perSpacing.at(tile), k -> 1));
        monitor.value(
                "advcfl_vvel_max", step * largest(state.v.values, (tile, k) -> grid.y.perSpacing.at(tile), k -> 1));
        monitor.value("advcfl_wvel_max", step * largest(state.w, (tile, k) -> tile.owned(), k -> levels.perSpacing[k]));
        double intoCell = largest(state.w, perFraction::at, k -> k == 0 ? 0 : levels.perThickness[k]);
        double intoCellAbove =
                largest(state.w, (tile, k) -> grid.levelOrZero(perFraction, tile, k - 1), k -> levels.perThickness[
                        Math.max(k - 1, 0)]);
        monitor.value("advcfl_W_hf_max", step * Math.max(intoCell, intoCellAbove));
    }

    private double largest(Field field, Field.PlaneSource weight, IntToDoubleFunction factor) {
        return domain.max(tile -> {
            double largest = 0;
            for (int k = 0; k < grid.nz; k++) {
                Planes.product(
                        factor.applyAsDouble(k),
                        field.at(tile, k),
                        weight.plane(tile, k),
                        scratch.of(tile),
                        tile.from(0),
                        tile.to(0));
                largest = Math.max(largest, Planes.maxAbs(tile, scratch.of(tile)));
            }
            return largest;
        });
    }

    void writeEnergy(Monitor monitor) {
        double[] sums = domain.sums(3, (tile, part) -> {
            highest[tile.number] = 0;
            for (int k = 0; k < grid.wetLevels(tile); k++) {
                addKineticEnergy(tile, k, part);
            }
            double[] eta = state.eta.at(tile);
            tile.forEachCell(
                    0,
                    (i, j, p) -> part[2] +=
                            (0.5 * surfaceGravity * eta[p] + state.surfaceLoad.at(tile)[p])
                                    * eta[p]
                                    * grid.cells.area.at(tile)[p]
                                    * grid.cells.inside.at(tile)[p]);
        });
        double volume = Math.max(sums[0], Double.MIN_NORMAL);
        monitor.value("pe_b_mean", sums[2] / volume);
        monitor.value("ke_max", domain.max(tile -> highest[tile.number]));
        monitor.value("ke_mean", sums[1] / volume);
        monitor.value("ke_vol", sums[0]);
    }

    /** Adds a level's volume to {@code sums[0]} and its kinetic energy to {@code sums[1]}. */
    private void addKineticEnergy(Tile tile, int k, double[] sums) {
        double[] energy = scratch.of(tile);
        Planes.fill(energy, 0, tile.from(0), tile.to(0));
        addFaceEnergy(tile, k, state.u, energy);
        addFaceEnergy(tile, k, state.v, energy);
        double[] top = nonHydrostatic && k > 0 ? state.w.at(tile, k) : grid.zero;
        double[] bottom = nonHydrostatic ? grid.levelOrZero(state.w, tile, k + 1) : grid.zero;
        double[] area = grid.cells.area.at(tile);
        double[] open = grid.cells.fraction.at(tile, k);
        double[] inside = grid.cells.inside.at(tile);
        double[] owned = tile.owned();
        double thickness = grid.levels.thickness[k];
        for (int p = tile.from(0), end = tile.to(0); p < end; p++) {
            double section = area[p] * open[p] * inside[p] * owned[p];
            if (section > 0) {
                double specific = energy[p] / section + 0.25 * (top[p] * top[p] + bottom[p] * bottom[p]);
                sums[0] += section * thickness;
                sums[1] += section * thickness * specific;
                highest[tile.number] = Math.max(highest[tile.number], specific);
            }
        }
    }

    private void addFaceEnergy(Tile tile, int k, Velocity velocity, double[] energy) {
        double[] value = velocity.values.at(tile, k);
        double[] width = velocity.axis.faceWidth.at(tile);
        double[] spacing = velocity.axis.spacing.at(tile);
        double[] open = velocity.axis.faces.fraction.at(tile, k);
        for (int p = tile.from(0), end = tile.to(0), q = p + velocity.axis.along; p < end; p++, q++) {
            energy[p] += 0.25
                    * (value[p] * value[p] * width[p] * spacing[p] * open[p]
                            + value[q] * value[q] * width[q] * spacing[q] * open[q]);
        }
    }

    void writeVorticity(Monitor monitor) {
        double[] sums = domain.sums(5, (tile, part) -> {
            highest[tile.number] = -1e20;
            lowest[tile.number] = 1e20;
            for (int k = 0; k < grid.wetLevels(tile); k++) {
                addVorticity(tile, k, part);
            }
        });
        monitor.value("vort_r_min", -domain.max(tile -> -lowest[tile.number]));
        monitor.value("vort_r_max", domain.max(tile -> highest[tile.number]));
        writeMoments(monitor, "vort_a", sums[0], sums[1], sums[2]);
        writeMoments(monitor, "vort_p", sums[3], sums[1], sums[4]);
    }

    private static void writeMoments(Monitor monitor, String name, double weight, double sum, double squares) {
        double mean = weight > 0 ? sum / weight : 0;
        monitor.value(name + "_mean", mean);
        monitor.value(name + "_sd", weight > 0 ? Math.sqrt(Math.max(0, squares / weight - mean * mean)) : 0);
    }

    /** Sums, over corners: full volume, absolute vorticity, its square, wet volume, squared potential vorticity. */
    private void addVorticity(Tile tile, int k, double[] sums) {
        double[] u = state.u.values.at(tile, k);
        double[] v = state.v.values.at(tile, k);
        double[] dx = grid.x.spacing.at(tile);
        double[] dy = grid.y.spacing.at(tile);
        double[] openX = grid.x.faces.fraction.at(tile, k);
        double[] openY = grid.y.faces.fraction.at(tile, k);
        double[] area = grid.cornerArea.at(tile);
        double[] f = grid.coriolis.atCorners.at(tile);
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.index(0, j), end = p + tile.nx, south = p - tile.stride; p < end; p++, south++) {
                double open = 0.25 * (openX[south] + openX[p] + openY[p - 1] + openY[p]);
                if (open > 0) {
                    double relative =
                            (v[p] * dy[p] - v[p - 1] * dy[p - 1] - u[p] * dx[p] + u[south] * dx[south]) / area[p];
                    double absolute = relative + f[p];
                    double volume = area[p] * grid.levels.thickness[k];
                    highest[tile.number] = Math.max(highest[tile.number], relative);
                    lowest[tile.number] = Math.min(lowest[tile.number], relative);
                    sums[0] += volume;
                    sums[1] += volume * absolute;
                    sums[2] += volume * absolute * absolute;
                    sums[3] += volume * open;
                    sums[4] += volume * absolute * absolute / open;
                }
            }
        }
    }
}
