package org.polynya.io.cf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polynya.grid.Grid;
import org.polynya.grid.Position;
import org.polynya.io.Frame;
import org.polynya.io.Precision;
import org.polynya.io.Quantity;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Creates the NetCDF file for a series of frames: its dimensions, variables and coordinates, but no record. */
final class FileLayout {
    static final String TIME = "time";
    static final String BOUNDS = "time_bounds";
    static final String ITERATION = "iteration";

    private final Grid grid;
    private final Coordinates coordinates;
    private final TimeAxis time;
    private final String source;

    FileLayout(Grid grid, TimeAxis time, String source) {
        this.grid = grid;
        this.time = time;
        this.source = source;
        coordinates = new Coordinates(grid);
    }

    /** A name for each entry's variable. A diagnostic that comes again, as in a cycle of averages, is numbered. */
    static List<String> variableNames(Frame frame) {
        Map<String, Integer> seen = new HashMap<>();
        return frame.entries().stream()
                .map(entry -> {
                    String name = entry.quantity().name().replaceAll("\\W", "_");
                    int count = seen.merge(name, 1, Integer::sum);
                    return count == 1 ? name : name + "_" + count;
                })
                .toList();
    }

    /** A frame with no times makes a file with no time axis. */
    void create(Path file, Frame frame) throws IOException, InvalidRangeException {
        NetcdfFileWriter writer = NetcdfFileWriter.createNew(
                NetcdfFileWriter.Version.netcdf3, file.toAbsolutePath().toString());
        try {
            writer.setLargeFile(true);
            writer.addGroupAttribute(null, new Attribute("Conventions", "CF-1.8"));
            writer.addGroupAttribute(null, new Attribute("source", source));
            List<Coordinates.Coordinate> axes = new ArrayList<>(coordinates.horizontal());
            axes.addAll(coordinates.vertical(levelsOf(frame)));
            axes.stream()
                    .filter(axis -> axis.name().equals(axis.dimensions()))
                    .forEach(axis -> writer.addDimension(null, axis.name(), axis.values().length));
            axes.forEach(axis -> writer.addVariable(null, axis.name(), DataType.DOUBLE, axis.dimensions())
                    .addAll(axis.attributes()));
            if (!frame.times().isEmpty()) {
                defineTime(writer, frame.times().size() == 2);
            }
            List<String> names = variableNames(frame);
            for (int n = 0; n < names.size(); n++) {
                defineField(writer, names.get(n), frame.entries().get(n), frame);
            }
            writer.create();
            for (Coordinates.Coordinate axis : axes) {
                Variable variable = writer.findVariable(axis.name());
                writer.write(variable, Array.factory(DataType.DOUBLE, variable.getShape(), axis.values()));
            }
        } finally {
            writer.close();
        }
    }

    private List<Integer> levelsOf(Frame frame) {
        return frame.levels().isEmpty() || frame.levels().stream().anyMatch(k -> k >= grid.nz)
                ? IntStream.range(0, grid.nz).boxed().toList()
                : frame.levels();
    }

    private void defineTime(NetcdfFileWriter writer, boolean averaged) {
        writer.addUnlimitedDimension(TIME);
        if (averaged) {
            writer.addDimension(null, "ends", 2);
            writer.addVariable(null, BOUNDS, DataType.DOUBLE, TIME + " ends");
        }
        Variable times = writer.addVariable(null, TIME, DataType.DOUBLE, TIME);
        times.addAttribute(new Attribute("axis", "T"));
        if (averaged) {
            times.addAttribute(new Attribute("bounds", BOUNDS));
        }
        if (!time.calendar().isEmpty()) {
            times.addAttribute(new Attribute("calendar", time.calendar()));
        }
        times.addAttribute(new Attribute("long_name", averaged ? "middle of the averaging interval" : "model time"));
        times.addAttribute(new Attribute("units", time.units()));
        writer.addVariable(null, ITERATION, DataType.INT, TIME)
                .addAttribute(new Attribute("long_name", "model iteration"));
    }

    private void defineField(NetcdfFileWriter writer, String name, Frame.Entry entry, Frame frame) {
        Quantity quantity = entry.quantity();
        int levels = entry.values().levels();
        String vertical = "";
        if (quantity.levels() == grid.nz && levels == levelsOf(frame).size() && grid.nz > 1) {
            vertical = quantity.position() == Position.TOP ? "Zl " : "Z ";
        } else if (levels > 1) {
            vertical = "layer" + levels + " ";
            if (!writer.hasDimension(null, vertical.strip())) {
                writer.addDimension(null, vertical.strip(), levels);
            }
        }
        boolean single = frame.precision() == Precision.SINGLE;
        String dimensions =
                (frame.times().isEmpty() ? "" : TIME + " ") + vertical + coordinates.horizontal(quantity.position());
        Variable variable = writer.addVariable(null, name, single ? DataType.FLOAT : DataType.DOUBLE, dimensions);
        variable.addAttribute(new Attribute("long_name", quantity.title()));
        variable.addAttribute(new Attribute("units", Units.asCf(quantity.unit())));
        variable.addAttribute(
                single
                        ? new Attribute("_FillValue", (float) frame.missingValue())
                        : new Attribute("_FillValue", frame.missingValue()));
        coordinates
                .auxiliary(quantity.position())
                .ifPresent(names -> variable.addAttribute(new Attribute("coordinates", names)));
        if (frame.times().size() == 2) {
            variable.addAttribute(new Attribute("cell_methods", "time: mean"));
        }
    }
}
