package org.polynya.grid;

import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** The horizontal geometry as a grid generator delivers it. Lengths are in m, areas in m2; the names are MITgcm's. */
final class Metrics {
    final Field xC;
    final Field yC;
    final Field xG;
    final Field yG;
    final Field dxC;
    final Field dyC;
    final Field dxG;
    final Field dyG;
    final Field dxF;
    final Field dyF;
    final Field dxV;
    final Field dyU;
    final Field rA;
    final Field rAw;
    final Field rAs;
    final Field rAz;
    final Field angleCos;
    final Field angleSin;

    /** Latitude in the grid's own frame of western and southern faces, radians; 0 on a plane. */
    final Field latitudeWest;

    final Field latitudeSouth;

    Metrics(Domain domain) {
        xC = domain.field(1);
        yC = domain.field(1);
        xG = domain.field(1);
        yG = domain.field(1);
        dxC = domain.field(1);
        dyC = domain.field(1);
        dxG = domain.field(1);
        dyG = domain.field(1);
        dxF = domain.field(1);
        dyF = domain.field(1);
        dxV = domain.field(1);
        dyU = domain.field(1);
        rA = domain.field(1);
        rAw = domain.field(1);
        rAs = domain.field(1);
        rAz = domain.field(1);
        angleCos = domain.field(1);
        angleSin = domain.field(1);
        latitudeWest = domain.field(1);
        latitudeSouth = domain.field(1);
    }

    /** Finds the direction of the grid from how latitude changes along the sides of each cell. */
    void findAngles(Domain domain) {
        domain.each(tile -> tile.forEachCell(tile.halo - 1, (i, j, p) -> {
            int north = tile.stride;
            double alongY = climb(tile, dyG, p, north) + climb(tile, dyG, p + 1, north);
            double alongX = climb(tile, dxG, p, 1) + climb(tile, dxG, p + north, 1);
            double size = StrictMath.hypot(alongX, alongY);
            angleCos.at(tile)[p] = size == 0 ? 1 : alongY / size;
            angleSin.at(tile)[p] = size == 0 ? 0 : alongX / size;
        }));
    }

    private double climb(Tile tile, Field length, int p, int step) {
        return length.at(tile)[p] > 0 ? (yG.at(tile)[p + step] - yG.at(tile)[p]) / length.at(tile)[p] : 0;
    }
}
