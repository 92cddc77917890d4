package org.polynya.mixing.pwp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynya.config.InputException;

/** The records of a run of the column tool. Profiles are indexed {@code [record][level]}. */
public final class ColumnHistory {
    /** A quantity with a profile in each record, under its name in the output. */
    public record Section(String name, String title, String unit, String standardName, double[][] values) {}

    public final ColumnForcing forcing;
    /** In metres. */
    public final double[] depth;
    /** In the forcing's days. */
    public final double[] time;

    public final Section temperature;
    public final Section salinity;
    public final Section u;
    public final Section v;
    public final Section density;
    public final Optional<Section> tracer;
    /** Before the wind's mixing in the step that led to the record, m; 0 in the first record. */
    public final double[] mixedDepth;
    /** Thickness, m. */
    public final Optional<double[]> ice;

    final double latitude;

    ColumnHistory(PwpSettings settings, ColumnForcing forcing, ColumnProfile profile) {
        this.forcing = forcing;
        depth = profile.depth;
        latitude = profile.latitude;
        time = IntStream.range(0, forcing.time.length)
                .filter(n -> n % settings.saveEvery == 0)
                .mapToDouble(n -> forcing.time[n])
                .toArray();
        long bytes = 8L * Double.BYTES * time.length * depth.length;
        if (bytes > Math.min(Runtime.getRuntime().maxMemory(), Integer.MAX_VALUE)) {
            throw new InputException(
                    time.length + " records of " + depth.length + " levels are too many to keep; raise dt_save");
        }
        temperature = section("temp", "Temperature", "degC", "sea_water_temperature");
        salinity = section("sal", "Salinity", "1", "sea_water_practical_salinity");
        u = section("uvel", "Eastward velocity", "m s-1", "eastward_sea_water_velocity");
        v = section("vvel", "Northward velocity", "m s-1", "northward_sea_water_velocity");
        density = section("dens", "Potential density", "kg m-3", "sea_water_potential_density");
        tracer = settings.tracer.map(name -> section("tracer", name, profile.tracerUnit, ""));
        mixedDepth = new double[time.length];
        ice = settings.ice ? Optional.of(new double[time.length]) : Optional.empty();
    }

    private Section section(String name, String title, String unit, String standardName) {
        return new Section(name, title, unit, standardName, new double[time.length][]);
    }

    public List<Section> sections() {
        return Stream.concat(Stream.of(temperature, salinity, u, v, density), tracer.stream())
                .toList();
    }
}
