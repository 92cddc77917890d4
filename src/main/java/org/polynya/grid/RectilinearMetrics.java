package org.polynya.grid;

import static org.polynya.grid.Grid.RADIANS;

import org.polynya.parallel.Domain;
import org.polynya.parallel.Tile;

/** Generates a Cartesian or a longitude-latitude grid from the widths of its rows and columns. */
final class RectilinearMetrics {

    private final GridSettings settings;
    private final Ruler alongX;
    private final Ruler alongY;
    private final Metrics metrics;

    /** Widths repeat beyond the ends of the grid, while positions run on. */
    private static final class Ruler {
        private final double[] widths;
        private final double[] edges;
        private final int margin;

        Ruler(double[] widths, double origin, int margin) {
            this.widths = widths;
            this.margin = margin;
            edges = new double[widths.length + 2 * margin + 1];
            edges[margin] = origin;
            for (int n = 0; n < widths.length + margin; n++) {
                edges[margin + n + 1] = edges[margin + n] + width(n);
            }
            for (int n = -1; n >= -margin; n--) {
                edges[margin + n] = edges[margin + n + 1] - width(n);
            }
        }

        double width(int n) {
            return widths[Math.floorMod(n, widths.length)];
        }

        /** From the centre before edge {@code n} to the centre after it. */
        double spacing(int n) {
            return 0.5 * (width(n) + width(n - 1));
        }

        double edge(int n) {
            return edges[margin + n];
        }

        double centre(int n) {
            return 0.5 * (edge(n) + edge(n + 1));
        }
    }

    private RectilinearMetrics(GridSettings settings, Domain domain) {
        this.settings = settings;
        alongX = new Ruler(settings.widthsX, settings.originX, domain.tiling().halo());
        alongY = new Ruler(settings.widthsY, settings.originY, domain.tiling().halo());
        metrics = new Metrics(domain);
    }

    static Metrics generate(GridSettings settings, Domain domain) {
        RectilinearMetrics generator = new RectilinearMetrics(settings, domain);
        domain.each(tile -> {
            for (int j = -tile.halo; j < tile.ny + tile.halo; j++) {
                generator.fillRow(tile, j);
            }
        });
        Metrics metrics = generator.metrics;
        if (settings.pole.turns()) {
            domain.each(tile -> {
                settings.pole.apply(tile, metrics.xC.at(tile), metrics.yC.at(tile));
                settings.pole.apply(tile, metrics.xG.at(tile), metrics.yG.at(tile));
            });
            metrics.findAngles(domain);
        }
        return metrics;
    }

    private void fillRow(Tile tile, int j) {
        int row = tile.j0 + j;
        double centre = alongY.centre(row);
        double edge = alongY.edge(row);
        double meridional = settings.spherical ? settings.radius * RADIANS : 1;
        double zonalAtCentre = zonalScale(centre);
        double zonalAtEdge = zonalScale(edge);
        double cellBand = band(edge, alongY.width(row));
        double edgeBand = band(centre - alongY.spacing(row), alongY.spacing(row));
        for (int i = -tile.halo; i < tile.nx + tile.halo; i++) {
            int column = tile.i0 + i;
            int p = tile.index(i, j);
            double width = alongX.width(column);
            double spacing = alongX.spacing(column);
            metrics.xC.at(tile)[p] = alongX.centre(column);
            metrics.xG.at(tile)[p] = alongX.edge(column);
            metrics.yC.at(tile)[p] = centre;
            metrics.yG.at(tile)[p] = edge;
            metrics.dxF.at(tile)[p] = zonalAtCentre * width;
            metrics.dxC.at(tile)[p] = zonalAtCentre * spacing;
            metrics.dxG.at(tile)[p] = zonalAtEdge * width;
            metrics.dxV.at(tile)[p] = zonalAtEdge * spacing;
            metrics.dyF.at(tile)[p] = meridional * alongY.width(row);
            metrics.dyG.at(tile)[p] = meridional * alongY.width(row);
            metrics.dyC.at(tile)[p] = meridional * alongY.spacing(row);
            metrics.dyU.at(tile)[p] = meridional * alongY.spacing(row);
            metrics.rA.at(tile)[p] = cellBand * width;
            metrics.rAw.at(tile)[p] = cellBand * spacing;
            metrics.rAs.at(tile)[p] = edgeBand * width;
            metrics.rAz.at(tile)[p] = edgeBand * spacing;
            metrics.angleCos.at(tile)[p] = 1;
            metrics.latitudeWest.at(tile)[p] = settings.spherical ? centre * RADIANS : 0;
            metrics.latitudeSouth.at(tile)[p] = settings.spherical ? edge * RADIANS : 0;
        }
    }

    /** Metres per unit of x; 0 at and beyond a pole. */
    private double zonalScale(double y) {
        if (!settings.spherical) {
            return 1;
        }
        return Math.abs(y) >= 90 - 1e-9 ? 0 : settings.radius * StrictMath.cos(y * RADIANS) * RADIANS;
    }

    /** The area, per unit of x, of the band that starts at {@code south}. */
    private double band(double south, double height) {
        if (!settings.spherical) {
            return height;
        }
        double sines = StrictMath.sin((south + height) * RADIANS) - StrictMath.sin(south * RADIANS);
        return settings.radius * settings.radius * RADIANS * Math.abs(sines);
    }
}
