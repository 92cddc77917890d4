package org.polynya.io.cf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynya.grid.Grid;
import org.polynya.grid.Position;
import org.polynya.parallel.Field;

/** The dimensions of the grid in a NetCDF file, with the attributes from which xgcm builds its axes. */
final class Coordinates {
    /** A coordinate variable; {@code dimensions} is separated by spaces. */
    record Coordinate(String name, String dimensions, double[] values, Map<String, Object> attributes) {}

    private final Grid grid;
    private final double[][] maps = new double[4][];

    /** Whether x varies with i alone and y with j alone, so that positions can label the dimensions. */
    private final boolean separable;

    /** Every rank must call it; only the root's is of use. */
    Coordinates(Grid grid) {
        this.grid = grid;
        List<Field> fields = List.of(grid.centreX, grid.cornerX, grid.centreY, grid.cornerY);
        for (int n = 0; n < maps.length; n++) {
            maps[n] = new double[grid.nx * grid.ny];
            grid.domain.gather(fields.get(n), 0, maps[n]);
        }
        separable = IntStream.range(0, maps[0].length)
                .allMatch(n -> maps[0][n] == maps[0][n % grid.nx] && maps[2][n] == maps[2][n - n % grid.nx]);
    }

    /** The dimensions of a map, slowest first. */
    String horizontal(Position position) {
        boolean west = position == Position.WEST || position == Position.CORNER;
        boolean south = position == Position.SOUTH || position == Position.CORNER;
        return dimension("Y", south) + " " + dimension("X", west);
    }

    private String dimension(String axis, boolean staggered) {
        return separable ? axis + (staggered ? "G" : "C") : (axis.equals("X") ? "i" : "j") + (staggered ? "_g" : "");
    }

    /** The value of a variable's {@code coordinates} attribute, if it needs one. */
    Optional<String> auxiliary(Position position) {
        return separable || position == Position.WEST || position == Position.SOUTH
                ? Optional.empty()
                : Optional.of(position == Position.CORNER ? "XG YG" : "XC YC");
    }

    List<Coordinate> horizontal() {
        List<Coordinate> all = new ArrayList<>();
        for (int n = 0; n < maps.length; n++) {
            boolean isX = n < 2;
            boolean staggered = n % 2 == 1;
            String axis = isX ? "X" : "Y";
            double[] map = maps[n];
            Map<String, Object> place = new LinkedHashMap<>();
            place.put("long_name", (isX ? "x" : "y") + " of cell " + (staggered ? "edges" : "centres"));
            place.put("units", !grid.settings.spherical && separable ? "m" : isX ? "degrees_east" : "degrees_north");
            Map<String, Object> line = separable ? place : new LinkedHashMap<>();
            markAxis(line, axis, staggered);
            double[] values = IntStream.range(0, isX ? grid.nx : grid.ny)
                    .mapToDouble(m -> separable ? map[isX ? m : m * grid.nx] : m)
                    .toArray();
            all.add(new Coordinate(dimension(axis, staggered), dimension(axis, staggered), values, line));
            if (!separable) {
                all.add(new Coordinate(
                        axis + (staggered ? "G" : "C"),
                        horizontal(staggered ? Position.CORNER : Position.CENTRE),
                        map,
                        place));
            }
        }
        return all;
    }

    /** The heights of the centres and of the top faces of some levels. */
    List<Coordinate> vertical(List<Integer> levels) {
        return Stream.of(false, true)
                .map(onFaces -> {
                    Map<String, Object> attributes = new LinkedHashMap<>();
                    attributes.put(
                            "long_name", onFaces ? "height of the top of each level" : "height of level centres");
                    attributes.put("units", "m");
                    attributes.put("positive", "up");
                    markAxis(attributes, "Z", onFaces);
                    double[] heights = onFaces ? grid.levels.face : grid.levels.centre;
                    return new Coordinate(
                            onFaces ? "Zl" : "Z",
                            onFaces ? "Zl" : "Z",
                            levels.stream().mapToDouble(k -> heights[k]).toArray(),
                            attributes);
                })
                .toList();
    }

    private static void markAxis(Map<String, Object> attributes, String axis, boolean staggered) {
        attributes.put("axis", axis);
        if (staggered) {
            attributes.put("c_grid_axis_shift", -0.5);
        }
    }
}
