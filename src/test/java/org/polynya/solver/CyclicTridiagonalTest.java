package org.polynya.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CyclicTridiagonalTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 17})
    void theSolutionFitsEveryEquation(int count) {
        Random random = new Random(count);
        double[] lower = random.doubles(count, -1, 1).toArray();
        double[] diagonal = random.doubles(count, 2.5, 4).toArray();
        double[] upper = random.doubles(count, -1, 1).toArray();
        double[] rhs = random.doubles(count, -1, 1).toArray();
        double[] x = rhs.clone();
        new CyclicTridiagonal(count).solve(lower, diagonal, upper, x, 0, 1, count);
        for (int n = 0; n < count; n++) {
            assertThat(lower[n] * x[(n + count - 1) % count] + diagonal[n] * x[n] + upper[n] * x[(n + 1) % count])
                    .isCloseTo(rhs[n], within(1e-14));
        }
    }
}
