package org.polynya.seawater;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import org.polynya.parallel.Planes;

/** A polynomial in temperature, the square root of salinity and pressure. */
record Polynomial(List<Row> rows) {
    static final Polynomial ZERO = new Polynomial(List.of());
    /** The most coefficients in a row. */
    static final int WIDTH = 6;

    /** A polynomial in temperature, lowest power first, times powers of the other two variables. */
    static final class Row {
        final int rootSaltPower;
        final int pressurePower;
        final double[] inTheta;

        Row(int rootSaltPower, int pressurePower, double[] inTheta) {
            this.rootSaltPower = rootSaltPower;
            this.pressurePower = pressurePower;
            this.inTheta = Arrays.copyOf(inTheta, WIDTH);
        }
    }

    /** Adds a row; {@code saltPower} is a multiple of one half. */
    Polynomial plus(double saltPower, int pressurePower, double... inTheta) {
        return new Polynomial(
                Stream.concat(rows.stream(), Stream.of(new Row((int) (2 * saltPower), pressurePower, inTheta)))
                        .toList());
    }

    Polynomial byTheta() {
        return new Polynomial(rows.stream()
                .map(row -> new Row(
                        row.rootSaltPower,
                        row.pressurePower,
                        IntStream.range(1, WIDTH)
                                .mapToDouble(n -> n * row.inTheta[n])
                                .toArray()))
                .toList());
    }

    Polynomial bySalt() {
        return new Polynomial(rows.stream()
                .filter(row -> row.rootSaltPower > 0)
                .map(row -> new Row(
                        row.rootSaltPower - 2,
                        row.pressurePower,
                        Arrays.stream(row.inTheta)
                                .map(c -> 0.5 * row.rootSaltPower * c)
                                .toArray()))
                .toList());
    }

    /** The polynomial in temperature that multiplies one power of salinity at one pressure. */
    double[] inTheta(double saltPower, double pressure) {
        double[] sum = new double[WIDTH];
        for (Row row : rows) {
            double weight = row.rootSaltPower == 2 * saltPower ? StrictMath.pow(pressure, row.pressurePower) : 0;
            Arrays.setAll(sum, n -> sum[n] + weight * row.inTheta[n]);
        }
        return sum;
    }

    double valueAt(double theta, double salt, double pressure) {
        double sum = 0;
        for (Row row : rows) {
            double value = 0;
            for (int n = WIDTH - 1; n >= 0; n--) {
                value = value * theta + row.inTheta[n];
            }
            sum += value
                    * StrictMath.pow(Math.max(salt, 0), 0.5 * row.rootSaltPower)
                    * StrictMath.pow(pressure, row.pressurePower);
        }
        return sum;
    }

    /** The other two variables are given as planes of their powers, from the 0th. */
    void evaluate(double[] theta, double[][] rootSalt, double[][] pressure, double[] out, int from, int to) {
        Planes.fill(out, 0, from, to);
        // The small terms come last in the tables, and are added first.
        for (int n = rows.size() - 1; n >= 0; n--) {
            Row row = rows.get(n);
            addRow(row.inTheta, theta, rootSalt[row.rootSaltPower], pressure[row.pressurePower], out, from, to);
        }
    }

    private static void addRow(
            double[] c, double[] theta, double[] salt, double[] pressure, double[] out, int from, int to) {
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        double c4 = c[4];
        double c5 = c[5];
        for (int p = from; p < to; p += LANES) {
            DoubleVector t = at(theta, p);
            DoubleVector row = t.fma(c5, c4)
                    .fma(t, all(c3))
                    .fma(t, all(c2))
                    .fma(t, all(c1))
                    .fma(t, all(c0));
            put(out, p, row.fma(at(salt, p).mul(at(pressure, p)), at(out, p)));
        }
    }
}
