package org.polynya.mixing.pwp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Samples of a function at rising arguments, with the gaps left out. */
record Curve(List<Curve.Point> points) {
    record Point(double x, double y) {}

    /** Sorts the samples that are numbers, and averages those that share an argument. */
    static Curve of(double[] x, double[] y) {
        Map<Double, Double> means = IntStream.range(0, x.length)
                .filter(n -> !Double.isNaN(x[n]) && !Double.isNaN(y[n]))
                .boxed()
                .collect(Collectors.groupingBy(n -> x[n] + 0.0, TreeMap::new, Collectors.averagingDouble(n -> y[n])));
        return new Curve(means.entrySet().stream()
                .map(entry -> new Point(entry.getKey(), entry.getValue()))
                .toList());
    }

    double first() {
        return points.get(0).x();
    }

    double last() {
        return points.get(points.size() - 1).x();
    }

    /** Linear between samples, and along the end segments beyond them. */
    double extended(double x) {
        if (points.size() == 1) {
            return points.get(0).y();
        }
        int n = segment(x);
        Point from = points.get(n);
        Point to = points.get(n + 1);
        return from.y() + (to.y() - from.y()) / (to.x() - from.x()) * (x - from.x());
    }

    /** Linear between samples, and constant beyond them. */
    double held(double x) {
        return extended(Math.max(first(), Math.min(x, last())));
    }

    /** The nearest sample; the earlier of two. */
    double nearest(double x) {
        int n = segment(x);
        return points.get(
                        n + 1 < points.size()
                                        && x
                                                > (points.get(n).x()
                                                                + points.get(n + 1)
                                                                        .x())
                                                        / 2
                                ? n + 1
                                : n)
                .y();
    }

    private int segment(double x) {
        int found = Collections.binarySearch(points, new Point(x, 0), Comparator.comparingDouble(Point::x));
        return Math.max(0, Math.min(found >= 0 ? found : -found - 2, points.size() - 2));
    }
}
