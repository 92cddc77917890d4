package org.polynya.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

/** The diagnostics of the terms add up to the change of the state. */
class BudgetTest {
    private static final List<String> MOMENTUM =
            List.of("Um_Advec", "Um_dPhiX", "Um_Diss", "Um_Ext", "AB_gU", "Um_ImplD");
    private static final List<String> HEAT =
            List.of("ADVx_TH", "ADVy_TH", "ADVr_TH", "DFxE_TH", "DFyE_TH", "DFrI_TH", "AB_gT", "TOTTTEND", "TOTUTEND");
    private static final int PLANE = Basins.NX * Basins.NY;

    @Test
    void momentumAndHeatBudgetsClose(@TempDir Path folder) {
        SetupFolder setup = Basins.closed(folder)
                .set("data", "PARM01", "implicitDiffusion=.TRUE., implicitViscosity=.TRUE.,")
                .set("data", "PARM03", "nTimeSteps=3,");
        List<String> names = Stream.concat(MOMENTUM.stream(), HEAT.stream()).toList();
        Path out = Runs.run(Runs.request(Runs.withDiagnostics(setup, 900, names)));
        Map<String, double[]> term =
                names.stream().collect(Collectors.toMap(name -> name, name -> Runs.written(out, name, 3)));
        double[] area = Runs.written(out.resolve("RAC.data"));
        double[] open = Runs.written(out.resolve("hFacC.data"));
        double[] thickness = Runs.written(out.resolve("DRF.data"));

        assertThat(Arrays.stream(term.get("TOTUTEND")).max().orElseThrow()).isGreaterThan(0.1);
        for (int p = 0; p < PLANE * Basins.NZ; p++) {
            int cell = p;
            assertThat(MOMENTUM.stream()
                            .mapToDouble(name -> term.get(name)[cell])
                            .sum())
                    .isCloseTo(term.get("TOTUTEND")[p] / 86_400, within(1e-17));
        }
        for (int p = PLANE; p < 2 * PLANE; p++) {
            int i = p % Basins.NX;
            int east = p - i + (i + 1) % Basins.NX;
            int north = PLANE + (p + Basins.NX) % PLANE;
            double outflow = 0;
            for (Map.Entry<String, Integer> flux : Map.of(
                            "ADVx_TH", east, "DFxE_TH", east, "ADVy_TH", north, "DFyE_TH", north)
                    .entrySet()) {
                outflow += term.get(flux.getKey())[flux.getValue()] - term.get(flux.getKey())[p];
            }
            for (String upward : List.of("ADVr_TH", "DFrI_TH")) {
                outflow += term.get(upward)[p] - term.get(upward)[p + PLANE];
            }
            double fromFluxes = open[p] == 0 ? 0 : -outflow / (area[p - PLANE] * open[p] * thickness[1]);
            assertThat(fromFluxes + term.get("AB_gT")[p]).isCloseTo(term.get("TOTTTEND")[p] / 86_400, within(1e-16));
        }
    }
}
