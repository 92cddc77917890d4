package org.polynya.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.polynya.config.InputFile;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;

/** The grid, on the tiles of this process. Every field here is valid in the whole halo, and 0 in the padding. */
public final class Grid {
    /** In one degree. */
    public static final double RADIANS = Math.PI / 180;

    public final Domain domain;
    public final GridSettings settings;
    public final int nx;
    public final int ny;
    public final int nz;
    public final Levels levels;

    /** The tracer cells. */
    public final Cells cells;

    public final Axis x;
    public final Axis y;

    /** Both, for set-up; a step uses {@link #axis}, which makes no iterator. */
    public final List<Axis> axes;

    /** Coordinates, in metres or in degrees east and north. */
    public final Field centreX;

    public final Field centreY;
    public final Field cornerX;
    public final Field cornerY;

    /** The area around each corner, m2. */
    public final Field cornerArea;

    public final Field perCornerArea;

    /** At centres: cosine and sine of the angle from east to the grid's x direction. */
    public final Field angleCos;

    public final Field angleSin;
    public final Coriolis coriolis;

    /** A plane of zeros, never to be written to. */
    public final double[] zero;

    /** A plane of ones, never to be written to. */
    public final double[] one;

    private final int[] wetLevels;

    /** {@code bottom} is the height of the sea floor in every column, as {@link GridSettings#readBottom} gives it. */
    public Grid(GridSettings settings, Domain domain, double[] bottom) {
        this.domain = domain;
        this.settings = settings;
        nx = settings.nx;
        ny = settings.ny;
        nz = settings.nz;
        levels = settings.levels;
        zero = domain.plane();
        one = map(zero, value -> 1);
        Metrics metrics = settings.curvilinear
                ? settings.gridFiles.read(settings, domain)
                : RectilinearMetrics.generate(settings, domain);
        centreX = metrics.xC;
        centreY = metrics.yC;
        cornerX = metrics.xG;
        cornerY = metrics.yG;
        cornerArea = metrics.rAz;
        perCornerArea = reciprocal(domain, cornerArea);
        angleCos = metrics.angleCos;
        angleSin = metrics.angleSin;
        coriolis = new Coriolis(settings, metrics, domain);
        cells = new Cells(Position.CENTRE, metrics.rA, scattered(bottom), settings, domain);
        Field westSill = sills(bottom, 1, 0, settings.westWalls, metrics.dyG);
        Field southSill = sills(bottom, 0, 1, settings.southWalls, metrics.dxG);
        x = new Axis(0, new Cells(Position.WEST, metrics.rAw, westSill, settings, domain), metrics, settings, domain);
        y = new Axis(1, new Cells(Position.SOUTH, metrics.rAs, southSill, settings, domain), metrics, settings, domain);
        axes = List.of(x, y);
        wetLevels = new int[domain.tiling().count()];
        domain.each(this::countWetLevels);
    }

    /** The sea floor under each face: the higher of its two columns, or the surface where the face is closed. */
    private Field sills(double[] bottom, int west, int south, Optional<InputFile> wallFile, Field faceWidth) {
        double[] walls = wallFile.map(settings::map).orElseGet(() -> new double[nx * ny]);
        double[] sill = new double[nx * ny];
        Arrays.setAll(
                sill,
                n -> walls[n] == 1
                        ? levels.face[0]
                        : Math.max(
                                bottom[n],
                                bottom[Math.floorMod(n / nx - south, ny) * nx + Math.floorMod(n % nx - west, nx)]));
        Field field = scattered(sill);
        domain.each(tile -> tile.forEachCell(tile.halo, (i, j, p) -> {
            if (faceWidth.at(tile)[p] == 0) {
                field.at(tile)[p] = levels.face[0];
            }
        }));
        return field;
    }

    private Field scattered(double[] global) {
        Field field = domain.field(1);
        domain.scatter(global, field, 0);
        return field;
    }

    private void countWetLevels(Tile tile) {
        tile.forEachCell(1, (i, j, p) -> {
            while (wetLevels[tile.number] < nz && cells.mask.at(tile, wetLevels[tile.number])[p] > 0) {
                wetLevels[tile.number]++;
            }
        });
    }

    /** The number of levels with water in a tile or next to it. Work on deeper levels can be skipped. */
    public int wetLevels(Tile tile) {
        return wetLevels[tile.number];
    }

    /** x for 0, y for 1. */
    public Axis axis(int number) {
        return number == 0 ? x : y;
    }

    /** The direction at right angles to {@code axis}. */
    public Axis other(Axis axis) {
        return axis.isX() ? y : x;
    }

    /** The control volumes whose masks apply at a position; those of the centres for corners and top faces. */
    public Cells cellsAt(Position position) {
        return position == Position.WEST ? x.faces : position == Position.SOUTH ? y.faces : cells;
    }

    /** A level of a field, or zeros above the surface and below the last level. */
    public double[] levelOrZero(Field field, Tile tile, int k) {
        return k >= 0 && k < field.levels() ? field.at(tile, k) : zero;
    }

    /** A new field of the area of each water column inside the open boundaries, m2; 0 elsewhere. */
    public Field insideArea() {
        return derive((tile, p) -> cells.area.at(tile)[p] * cells.inside.at(tile)[p]);
    }

    /** The sea surface inside the open boundaries, m2. This is a sum over all ranks. */
    public double wetArea() {
        return domain.sum(tile -> Planes.dot(tile, cells.area.at(tile), cells.inside.at(tile)));
    }

    /** A two-dimensional field whose value at index {@code p} of a tile is given by {@code rule}; 0 in the padding. */
    public Field derive(ToDoubleBiFunction<Tile, Integer> rule) {
        Field field = domain.field(1);
        domain.each(tile -> tile.forEachCell(tile.halo, (i, j, p) -> field.at(tile)[p] = rule.applyAsDouble(tile, p)));
        return field;
    }

    static Field reciprocal(Domain domain, Field field) {
        return domain.field(1, (tile, k) -> map(field.at(tile), value -> value == 0 ? 0 : 1 / value));
    }

    static double[] map(double[] plane, DoubleUnaryOperator function) {
        double[] mapped = new double[plane.length];
        for (int p = 0; p < plane.length; p++) {
            // Most metrics are constant along a row.
            mapped[p] = p > 0 && plane[p] == plane[p - 1] ? mapped[p - 1] : function.applyAsDouble(plane[p]);
        }
        return mapped;
    }
}
