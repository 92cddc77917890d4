package org.polynya.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tiling;

class FgmresTest {
    /** A skew system on a ring, with a preconditioner that changes from call to call. */
    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void theReportedResidualIsTheTrueOneAcrossRestarts(int restart) {
        try (Domain domain = new Domain(Tiling.of(24, 1, 8, 1, 0), 1)) {
            Random random = new Random(5);
            Fgmres.Operator matrix = (argument, result) -> {
                domain.halo(argument).exchange();
                domain.each(tile -> tile.forEachCell(
                        0,
                        (i, j, p) -> result.at(tile)[p] = 3 * argument.at(tile)[p]
                                - 2 * argument.at(tile)[p - 1]
                                + 0.5 * argument.at(tile)[p + 1]));
            };
            Fgmres.Operator scaling = (argument, result) -> {
                double factor = 0.5 + random.nextDouble();
                domain.each(tile -> Planes.scale(factor, argument.at(tile), result.at(tile), tile.from(0), tile.to(0)));
            };
            Fgmres solver = new Fgmres(domain, domain.field(1, (tile, k) -> tile.owned()), restart, matrix, scaling);
            Field defect = domain.field(1);
            Field solution = domain.field(1);
            Field left = domain.field(1);
            domain.scatter(random.doubles(24).toArray(), defect, 0);

            int iterations = solver.removeDefect(defect, solution, 1e-7, 200);

            matrix.apply(solution, left);
            domain.each(tile -> Planes.add(1, defect.at(tile), left.at(tile), tile.from(0), tile.to(0)));
            assertThat(iterations).isBetween(4, 199);
            assertThat(solver.norm(left)).isLessThan(1e-7).isCloseTo(solver.residual(), within(1e-13));
        }
    }
}
