package org.polynya.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector functions against {@link StrictMath}, which is itself within 1 ulp. */
class VectorMathTest {
    private static final int N = 4096;

    private interface Function {
        void apply(double[] x, double[] out, int from, int to);
    }

    /** The largest difference in ulp, for arguments that {@code spread} makes of uniform numbers from -1 to 1. */
    private static double error(Function function, DoubleUnaryOperator exact, DoubleUnaryOperator spread) {
        double[] x = new Random(1).doubles(N, -1, 1).map(spread).toArray();
        double[] y = x.clone();
        function.apply(y, y, 0, N);
        return IntStream.range(0, N)
                .mapToDouble(n -> Math.abs(y[n] - exact.applyAsDouble(x[n])) / Math.ulp(y[n]))
                .max()
                .orElseThrow();
    }

    private static double[] of(Function function, double... values) {
        double[] x = Arrays.copyOf(values, Simd.BLOCK);
        function.apply(x, x, 0, Simd.BLOCK);
        return Arrays.copyOf(x, values.length);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.5, 4, 60, 700})
    void functionsAreAccurate(double range) {
        DoubleUnaryOperator linear = u -> u * range;
        DoubleUnaryOperator positive = u -> StrictMath.exp(u * range);
        assertThat(error(VectorMath::exp, StrictMath::exp, linear)).as("exp").isLessThanOrEqualTo(1);
        assertThat(error(VectorMath::log, StrictMath::log, positive)).as("log").isLessThanOrEqualTo(1);

        assertThat(error(VectorMath::atan, StrictMath::atan, linear)).as("atan").isLessThanOrEqualTo(2);
        assertThat(error(VectorMath::tanh, StrictMath::tanh, linear)).as("tanh").isLessThanOrEqualTo(4);
    }

    @Test
    void specialArgumentsGiveExactValues() {
        assertThat(of(VectorMath::exp, 0, -1e300)).containsExactly(1, 0);
        assertThat(of(VectorMath::log, 1)).containsExactly(0);

        assertThat(of(VectorMath::atan, 0, 1, -1e300)).containsExactly(0, Math.PI / 4, -Math.PI / 2);
        assertThat(of(VectorMath::tanh, 0, 1e300, -50)).containsExactly(0, 1, -1);
    }

    @Test
    void finiteStaysFiniteAndNanStaysNan() {
        for (Function function :
                List.<Function>of(VectorMath::exp, VectorMath::log, VectorMath::atan, VectorMath::tanh)) {
            assertThat(Arrays.stream(of(function, 0, -1, 1e-320, 1e300, -1e300)))
                    .allMatch(Double::isFinite);
            assertThat(of(function, Double.NaN)[0]).isNaN();
        }
    }
}
