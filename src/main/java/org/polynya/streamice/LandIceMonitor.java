package org.polynya.streamice;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.polynya.coupling.Context;
import org.polynya.diagnostics.Monitor;
import org.polynya.parallel.Tile;

/** The monitor's report on the land ice. */
final class LandIceMonitor {
    private final Context context;
    private final MaterialSettings material;
    private final IceSheet ice;
    private final Flotation flotation;
    private final SolveLog log;

    LandIceMonitor(Context context, MaterialSettings material, IceSheet ice, Flotation flotation, SolveLog log) {
        this.context = context;
        this.material = material;
        this.ice = ice;
        this.flotation = flotation;
        this.log = log;
    }

    void write() {
        Monitor monitor = context.monitor();
        monitor.time("streamice", context.clock().iteration(), context.clock().time());
        monitor.value("streamice_volume", overIce((tile, p) -> ice.thickness.at(tile)[p]));
        monitor.value("streamice_vol_above_float", overIce(this::aboveFlotation));
        monitor.value("streamice_area", overIce((tile, p) -> 1));
        monitor.value(
                "streamice_grounded_area", overIce((tile, p) -> ice.grounded.at(tile)[p]));
        monitor.value("streamice_top_speed", context.domain().max(this::topSpeed));
        log.monitor(monitor);
    }

    /** The integral of a value per cell over the area that ice covers. */
    private double overIce(ToDoubleBiFunction<Tile, Integer> value) {
        return context.domain()
                .sums(
                        1,
                        (tile, sum) -> tile.forEachCell(
                                0, (i, j, p) -> sum[0] += ice.area.at(tile)[p] * value.applyAsDouble(tile, p)))[0];
    }

    /** In metres of solid ice. */
    private double aboveFlotation(Tile tile, int p) {
        double solid = flotation.mass(ice.thickness.at(tile)[p]) / material.density;
        return Math.max(
                0, solid - Math.max(0, material.floatingThickness(ice.bed.at(tile)[p])));
    }

    private double topSpeed(Tile tile) {
        double[] u = ice.velocity.at(tile, 0);
        double[] v = ice.velocity.at(tile, 1);
        return Math.sqrt(IntStream.range(tile.from(0), tile.to(0))
                .mapToDouble(p -> tile.owned()[p] * (u[p] * u[p] + v[p] * v[p]))
                .max()
                .orElse(0));
    }
}
