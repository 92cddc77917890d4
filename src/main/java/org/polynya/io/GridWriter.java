package org.polynya.io;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.polynya.grid.Cells;
import org.polynya.grid.Grid;
import org.polynya.grid.Levels;
import org.polynya.parallel.Field;

/** Writes the grid under the file names that MITgcm's tools look for. */
public final class GridWriter {
    private GridWriter() {}

    public static void write(Grid grid, double gravity, MdsWriter writer, Precision precision) {
        BiConsumer<String, Field> field = (name, values) -> writer.write(name, values, precision, -1);
        field.accept("XC", grid.centreX);
        field.accept("YC", grid.centreY);
        field.accept("XG", grid.cornerX);
        field.accept("YG", grid.cornerY);
        field.accept("RAZ", grid.cornerArea);
        field.accept("DXC", grid.x.spacing);
        field.accept("DYC", grid.y.spacing);
        field.accept("DXG", grid.y.faceWidth);
        field.accept("DYG", grid.x.faceWidth);
        field.accept("DXF", grid.x.cellLength);
        field.accept("DYF", grid.y.cellLength);
        field.accept("DXV", grid.x.cornerSpacing);
        field.accept("DYU", grid.y.cornerSpacing);
        field.accept("AngleCS", grid.angleCos);
        field.accept("AngleSN", grid.angleSin);
        field.accept("Depth", grid.cells.depth);
        for (Cells cells : List.of(grid.cells, grid.x.faces, grid.y.faces)) {
            char letter = cells.position.name().charAt(0);
            field.accept("RA" + letter, cells.area);
            field.accept("hFac" + letter, cells.fraction);
            field.accept("maskIn" + letter, cells.inside);
        }

        Levels levels = grid.levels;
        BiConsumer<String, double[]> profile = (name, values) -> {
            List<MdsMeta.Extent> column =
                    Stream.of(1, 1, values.length).map(MdsMeta.Extent::whole).toList();
            MdsMeta meta = new MdsMeta(column, precision, 1, -1, List.of(), OptionalDouble.empty(), List.of());
            writer.write(name, meta, (k, slice) -> slice[0] = values[(int) k]);
        };
        DoubleUnaryOperator potential = height -> (levels.face[0] - height) * gravity;
        profile.accept("RC", levels.centre);
        profile.accept("RF", levels.face);
        profile.accept("DRC", levels.spacing);
        profile.accept("DRF", levels.thickness);
        profile.accept("PHrefC", Arrays.stream(levels.centre).map(potential).toArray());
        profile.accept("PHrefF", Arrays.stream(levels.face).map(potential).toArray());
    }
}
