package org.polynya.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.polynya.config.InputFile;
import org.polynya.coupling.Context;
import org.polynya.coupling.Tracer;
import org.polynya.grid.Axis;
import org.polynya.grid.Cells;
import org.polynya.grid.Grid;
import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** One side's boundary values, and how they enter the ocean's fields. */
final class OpenSide {
    private final Grid grid;
    private final Axis normalAxis;
    private final Axis tangentAxis;
    private final double outerShare;
    private final Segment[] segments;
    private final Section normal;
    private final Section tangent;
    private final Section vertical;
    private final List<Section> tracers = new ArrayList<>();

    /** By tile, passive tracer, level and point: the value just inside at the start of the step. */
    private final double[][][][] innerValues;

    OpenSide(Context context, BoundarySettings settings, SideSettings given, List<Tracer> oceanTracers) {
        grid = context.grid();
        Side side = given.side;
        normalAxis = side.normal(grid);
        tangentAxis = grid.other(normalAxis);
        outerShare = settings.outerVelocityShare;
        segments = new Segment[grid.domain.tiling().count()];
        innerValues = new double[segments.length][][][];
        for (Tile tile : grid.domain.tiles()) {
            segments[tile.number] = Segment.of(given, grid, tile);
            innerValues[tile.number] = new double[oceanTracers.size()][grid.nz][segments[tile.number].size()];
        }
        BiFunction<Optional<InputFile>, double[], Section> section = (file, profile) -> {
            if (!settings.prescribed) {
                file.ifPresent(unused ->
                        context.problems().warning(unused.source() + ": is not read, because useOBCSprescribe is off"));
            }
            return new Section(context, given.positions.length, file.filter(unused -> settings.prescribed), profile);
        };
        double[] rest = new double[grid.nz];
        normal = section.apply(side.normalIsX ? given.uFile : given.vFile, rest);
        tangent = section.apply(side.normalIsX ? given.vFile : given.uFile, rest);
        vertical = section.apply(given.wFile, rest);
        for (Tracer tracer : oceanTracers) {
            tracers.add(section.apply(Optional.ofNullable(given.tracerFiles.get(tracer.number)), tracer.reference));
        }
    }

    void update(double time) {
        normal.update(time);
        tangent.update(time);
        vertical.update(time);
        for (int n = 0; n < tracers.size(); n++) {
            tracers.get(n).update(time);
        }
    }

    /** A passive tracer with no file has no gradient across the boundary. */
    private boolean followsInterior(Tracer tracer) {
        return tracer.isPassive() && !tracers.get(tracer.number).hasFile();
    }

    void noteInnerValues(Tile tile, Tracer tracer) {
        Segment points = segments[tile.number];
        for (int k = 0; followsInterior(tracer) && k < grid.nz; k++) {
            double[] plane = tracer.values.at(tile, k);
            double[] wet = normalAxis.faces.mask.at(tile, k);
            for (int n = 0; n < points.size(); n++) {
                innerValues[tile.number][tracer.number][k][n] =
                        plane[points.cell()[n] - points.outward()] * wet[points.face()[n]];
            }
        }
    }

    void imposeTracer(Tile tile, Tracer tracer) {
        Segment points = segments[tile.number];
        boolean inner = followsInterior(tracer);
        for (int k = 0; k < grid.nz; k++) {
            double[] plane = tracer.values.at(tile, k);
            double[] values = inner ? innerValues[tile.number][tracer.number][k] : tracers.get(tracer.number).values[k];
            for (int n = 0; n < points.size(); n++) {
                plane[points.cell()[n]] = values[inner ? n : points.along()[n]];
            }
        }
    }

    void imposeTangent(Tile tile, Field u, Field v) {
        imposeMasked(tile, tangent, tangentAxis.isX() ? u : v, tangentAxis.faces);
    }

    void imposeVertical(Tile tile, Field w) {
        imposeMasked(tile, vertical, w, grid.cells);
    }

    private void imposeMasked(Tile tile, Section section, Field field, Cells cells) {
        Segment points = segments[tile.number];
        for (int k = 0; k < grid.nz; k++) {
            double[] plane = field.at(tile, k);
            double[] wet = cells.mask.at(tile, k);
            for (int n = 0; n < points.size(); n++) {
                plane[points.cell()[n]] = section.values[k][points.along()[n]] * wet[points.cell()[n]];
            }
        }
    }

    void imposeNormal(Tile tile, Field u, Field v) {
        Segment points = segments[tile.number];
        for (int k = 0; k < grid.nz; k++) {
            double[] plane = (normalAxis.isX() ? u : v).at(tile, k);
            double[] wet = normalAxis.faces.mask.at(tile, k);
            for (int n = 0; n < points.size(); n++) {
                int face = points.face()[n];
                plane[face] = normal.values[k][points.along()[n]] * wet[face];
                plane[face + points.outward()] = outerShare * plane[face];
            }
        }
    }
}
