package org.polynya.mixing.pwp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.polynya.config.IoFailure;
import org.polynya.io.Durable;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Writes a run of the column tool as NetCDF in the CF conventions. */
public final class ColumnOutput {
    private final NetcdfFileWriter file;
    private final Map<Variable, double[]> contents = new LinkedHashMap<>();

    private ColumnOutput(NetcdfFileWriter file) {
        this.file = file;
    }

    /** {@code source} names the program, and {@code settings} those that were changed. The file appears whole or not at all. */
    public static void write(ColumnHistory history, Path path, String source, String settings) {
        Path partial = Durable.partial(path);
        try {
            Files.write(partial, new byte[0]);
            NetcdfFileWriter file = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, partial.toString());
            try {
                new ColumnOutput(file).fill(history, source, settings);
                file.close();
                Files.move(partial, path, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw IoFailure.of("write", path, e);
        }
    }

    private void fill(ColumnHistory history, String source, String settings) throws IOException {
        file.addGroupAttribute(null, new Attribute("Conventions", "CF-1.8"));
        file.addGroupAttribute(null, new Attribute("title", "Price-Weller-Pinkel mixed layer"));
        file.addGroupAttribute(null, new Attribute("source", source));
        file.addGroupAttribute(
                null,
                new Attribute(
                        "comment", "Settings other than the defaults: " + (settings.isEmpty() ? "none" : settings)));
        int records = history.time.length;
        file.addDimension(null, "z", history.depth.length);
        file.addDimension(null, "time", records);
        Variable depth = add("z", "z", history.depth, "Depth", "m", "depth");
        describe(depth, "positive", "down");
        describe(depth, "axis", "Z");
        boolean dated = history.forcing.timeUnits.contains("since");
        Variable time = add("time", "time", history.time, "Time", history.forcing.timeUnits, dated ? "time" : "");
        describe(time, "axis", dated ? "T" : "");
        describe(time, "calendar", dated ? history.forcing.calendar : "");
        add("lat", "", new double[] {history.latitude}, "Latitude", "degrees_north", "latitude");
        for (ColumnHistory.Section section : history.sections()) {
            double[] byLevel = new double[records * history.depth.length];
            Arrays.setAll(byLevel, n -> section.values()[n % records][n / records]);
            add(section.name(), "z time", byLevel, section.title(), section.unit(), section.standardName());
        }
        add(
                "mld",
                "time",
                history.mixedDepth,
                "Mixed-layer depth",
                "m",
                "ocean_mixed_layer_thickness_defined_by_sigma_t");
        history.ice.ifPresent(thickness -> add("ice", "time", thickness, "Ice thickness", "m", "sea_ice_thickness"));
        file.create();
        for (Map.Entry<Variable, double[]> entry : contents.entrySet()) {
            try {
                file.write(
                        entry.getKey(),
                        Array.factory(DataType.DOUBLE, entry.getKey().getShape(), entry.getValue()));
            } catch (InvalidRangeException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private Variable add(
            String name, String dimensions, double[] values, String title, String unit, String standardName) {
        Variable variable = file.addVariable(null, name, DataType.DOUBLE, dimensions);
        describe(variable, "long_name", title);
        describe(variable, "units", unit);
        describe(variable, "standard_name", standardName);
        contents.put(variable, values);
        return variable;
    }

    private void describe(Variable variable, String name, String text) {
        if (!text.isEmpty()) {
            file.addVariableAttribute(variable, new Attribute(name, text));
        }
    }
}
