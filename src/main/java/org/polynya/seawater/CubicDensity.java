package org.polynya.seawater;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.polynya.config.RunFolders;
import org.polynya.config.TextFile;
import org.polynya.parallel.Tile;

/** Bryan and Cox's fit of density, a cubic in the departures from a reference for each level: the file POLY3.COEFFS. */
final class CubicDensity implements EquationOfState {
    static final String FILE = "POLY3.COEFFS";

    /** Reference temperature, salinity and density less 1000 kg/m3. */
    private static final int REFERENCES = 3;
    /** Of t, s, t2, ts, s2, t3, t2s, ts2 and s3. */
    private static final int TERMS = 9;

    private final double[][] reference;
    private final double[][] terms;
    private final double boussinesqDensity;

    private CubicDensity(double[] numbers, int levels, double boussinesqDensity) {
        this.boussinesqDensity = boussinesqDensity;
        reference = cut(numbers, 1, levels, REFERENCES);
        terms = cut(numbers, 1 + levels * REFERENCES, levels, TERMS);
    }

    private static double[][] cut(double[] numbers, int start, int levels, int width) {
        return IntStream.range(0, levels)
                .mapToObj(k -> Arrays.copyOfRange(numbers, start + k * width, start + (k + 1) * width))
                .toArray(double[][]::new);
    }

    /** Reads the file from the run's folders. A fault goes to {@code complain}. */
    static Optional<EquationOfState> read(
            RunFolders folders, int levels, double boussinesqDensity, Consumer<String> complain) {
        Optional<Path> path = folders.find(FILE);
        if (path.isEmpty()) {
            complain.accept(folders.describeMissing(FILE));
            return Optional.empty();
        }
        String[] words = TextFile.read(path.get()).strip().split("[\\s,]+", -1);
        double[] numbers = new double[words.length];
        for (int n = 0; n < words.length; n++) {
            if (!words[n].matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([EeDd][+-]?0*\\d{1,2})?")) {
                complain.accept(path.get() + ": item " + (n + 1) + ", '" + words[n] + "', is not a number");
                return Optional.empty();
            }
            numbers[n] = Double.parseDouble(words[n].replaceAll("[Dd]", "E"));
        }
        int needed = 1 + levels * (REFERENCES + TERMS);
        if (numbers[0] != levels || numbers.length < needed) {
            complain.accept(path.get() + " has " + numbers.length + " numbers for " + words[0]
                    + " levels, but the grid's " + levels + " levels need " + needed);
            return Optional.empty();
        }
        return Optional.of(new CubicDensity(numbers, levels, boussinesqDensity));
    }

    @Override
    public void densityAnomaly(Tile tile, int k, double[] theta, double[] salt, double[] out, int from, int to) {
        double[] c = terms[k];
        double theta0 = reference[k][0];
        double salt0 = reference[k][1];
        double offset = reference[k][2] + (1000 - boussinesqDensity);
        for (int p = from; p < to; p += LANES) {
            DoubleVector t = at(theta, p).sub(theta0);
            DoubleVector s = at(salt, p).sub(salt0);
            DoubleVector haline = s.fma(c[8], c[4]).fma(s, all(c[1])).mul(s);
            DoubleVector perTheta =
                    t.fma(all(c[5]), s.fma(c[6], c[2])).fma(t, s.fma(c[7], c[3]).fma(s, all(c[0])));
            put(out, p, perTheta.fma(t, haline).add(offset));
        }
    }

    @Override
    public void derivatives(
            Tile tile, int k, double[] theta, double[] salt, double[] byTheta, double[] bySalt, int from, int to) {
        double[] c = terms[k];
        for (int p = from; p < to; p++) {
            double t = theta[p] - reference[k][0];
            double s = salt[p] - reference[k][1];
            byTheta[p] = c[0] + s * (c[3] + s * c[7]) + t * (2 * (c[2] + s * c[6]) + 3 * t * c[5]);
            bySalt[p] = c[1] + t * (c[3] + t * c[6]) + s * (2 * (c[4] + t * c[7]) + 3 * s * c[8]);
        }
    }
}
