package org.polynya.mixing.pwp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynya.io.netcdf.NetcdfReader;
import org.polynya.io.netcdf.NetcdfVariable;

class ColumnModelTest {
    private static final Path SHARED = Path.of("../shared/pwp");
    private static final String THERMOCLINE = "0,20,35,1\n100,15,35,0";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "beaufort, beaufort_met, beaufort_profile, dt=3",
        "southern, SO_met_30day, SO_profile1, rkz=1e-6 dz=2 max_depth=500",
        "southern_no_emp, SO_met_30day, SO_profile1, rkz=1e-6 dz=2 max_depth=500 emp_ON=F",
        "southern_no_wind, SO_met_30day, SO_profile1, rkz=1e-6 dz=2 max_depth=500 winds_ON=F",
        "southern_no_rg, SO_met_30day, SO_profile1, rkz=1e-6 dz=2 max_depth=500 rg=0"
    })
    void matchesThePythonModelAtEveryRecord(String result, String met, String profile, String settings) {
        assumeTrue(Files.isDirectory(SHARED), "the Python model's inputs and results are in ../shared/pwp");
        ColumnHistory run = Columns.run(
                SHARED.resolve("input/" + met + ".nc"),
                SHARED.resolve("input/" + profile + ".nc"),
                Columns.settings(folder, settings.split(" ", -1)));
        try (NetcdfReader reference = NetcdfReader.open(SHARED.resolve("results/" + result + ".nc"))) {
            Map<String, double[]> expected = reference.variables().stream()
                    .collect(Collectors.toMap(NetcdfVariable::name, NetcdfVariable::read));
            assertThat(run.mixedDepth).isEqualTo(expected.get("mld"));
            int records = run.time.length;
            for (ColumnHistory.Section section : List.of(run.temperature, run.salinity, run.u, run.v)) {
                double[] values = expected.get(section.name());
                assertThat(values).hasSize(records * run.depth.length);
                assertThat(IntStream.range(0, values.length)
                                .mapToDouble(n -> Math.abs(values[n] - section.values()[n % records][n / records]))
                                .max()
                                .orElseThrow())
                        .as(section.name())
                        .isLessThan(1e-7);
            }
        }
    }

    @Test
    void mixingAndClosedDiffusionConserveAndTheWindSetsTheMomentum() {
        ColumnHistory run = Columns.steady(
                folder,
                2.01,
                "0,0,0,0,0.2,0,0",
                "0,20,34,1\n100,15,35,0",
                "lat=0",
                "tracer='dye'",
                "rkz=1e-3",
                "closed_ends=T");
        for (ColumnHistory.Section section : List.of(run.temperature, run.salinity, run.tracer.orElseThrow(), run.v)) {
            assertThat(Columns.gain(section)).as(section.name()).isCloseTo(0, within(1e-10));
        }
        double impulse = IntStream.range(0, 16)
                .mapToDouble(n -> 0.2 * 10800 / run.density.values()[n][0])
                .sum();
        assertThat(Columns.gain(run.u)).isCloseTo(impulse, within(1e-10));
        assertThat(Columns.last(run.temperature)[0]).isLessThan(19.5);
    }

    /** Pollard, Rhines and Thompson: a slab at bulk Richardson number Rb ends at the depth (8 Rb)^(1/4) u* / sqrt(N f). */
    @ParameterizedTest
    @CsvSource({"0.1, 45", "0.4, 45", "0.2, -75"})
    void windDeepensLinearStratificationToThePollardRhinesThompsonDepth(double stress, double latitude) {
        ColumnHistory run = Columns.steady(
                folder,
                1,
                "0,0,0,0," + stress + ",0,0",
                "0,10,34,0\n100,10,35.3,0",
                "lat=" + latitude,
                "dt=0.1",
                "dz=0.25",
                "rg=0",
                "drag_ON=F");
        double[] density = run.density.values()[0];
        double buoyancyFrequency = Math.sqrt(ColumnModel.GRAVITY * (density[400] - density[0]) / 100 / density[0]);
        double coriolis = Math.abs(2 * ColumnModel.EARTH_ROTATION * Math.sin(Math.toRadians(latitude)));
        double expected = Math.pow(8 * 0.65, 0.25) * Math.sqrt(stress / density[0] / (buoyancyFrequency * coriolis));
        assertThat(run.mixedDepth[run.time.length - 1]).isCloseTo(expected, within(0.02 * expected));
    }

    @Test
    void aColumnMixesToTheBottomAndKeepsItsHeatBudget() {
        ColumnHistory run =
                Columns.steady(folder, 10.01, "0,-400,0,0,0.1,0,0", "0,10,35,0\n20,9.9,35,0", "lat=50", "max_depth=20");
        assertThat(run.mixedDepth[80]).isEqualTo(21);
        double lost = IntStream.range(0, 80)
                .mapToDouble(n ->
                        400 * 10800 / (ColumnModel.HEAT_CAPACITY * run.density.values()[n][0]))
                .sum();
        assertThat(Columns.gain(run.temperature)).isCloseTo(-lost, within(1e-10));
    }

    @Test
    void savingLessOftenChangesNothing() {
        ColumnHistory every = Columns.steady(folder, 3, "200,-300,-50,0,0.1,0,0", THERMOCLINE, "lat=30");
        ColumnHistory some = Columns.steady(folder, 3, "200,-300,-50,0,0.1,0,0", THERMOCLINE, "lat=30", "dt_save=4");
        assertThat(some.time).containsExactly(0, 0.5, 1, 1.5, 2, 2.5);
        assertThat(some.u.values()[5]).isEqualTo(every.u.values()[20]);
    }

    @Test
    void diffusionPastTheExplicitLimitFollowsTheErrorFunction() {
        ColumnHistory run = Columns.steady(
                folder,
                0.26,
                Columns.STILL_AIR,
                "0,11,35,0\n50,11,35,0\n51,9,35,0\n100,9,35,0",
                "lat=30",
                "rkz=1.2760416666666667e-3");
        // 10.5 m above the step is one diffusion length, 2 sqrt(rkz t), and erf(1) = 0.8427.
        assertThat(Columns.last(run.temperature)[40]).isCloseTo(10.8427, within(2e-3));
    }

    @Test
    void dewFreshensOnlyWithSignedEvaporation() {
        assertThat(Columns.gain(Columns.steady(folder, 1.01, "0,0,100,0,0,0,0", THERMOCLINE, "lat=30").salinity))
                .isCloseTo(35 * 100 / 2.5e9 * 86400, within(1e-3));
        assertThat(Columns.gain(Columns.steady(folder, 1.01, "0,0,100,0,0,0,0", THERMOCLINE, "lat=30", "signed_evap=T")
                        .salinity))
                .isCloseTo(-35 * 100 / 2.5e9 * 86400, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"-200, 0.4", "60, -0.1"})
    void iceTradesHeatAndSaltWithTheWater(double flux, double leastChange) {
        ColumnHistory run = Columns.steady(
                folder,
                10.01,
                "0," + flux + ",0,0,0.05,0,0",
                "0,-1.7,32,0\n100,-1.7,34,0",
                "lat=75",
                "ice_ON=T",
                "ice_thickness=0.5");
        double growth = run.ice.orElseThrow()[80] - 0.5;
        double density = run.density.values()[0][0];
        assertThat(growth / leastChange).isGreaterThan(1);
        assertThat(Columns.gain(run.salinity)).isCloseTo(growth * 28 * SlabIce.DENSITY / density, within(1e-9));
        double stored = Columns.gain(run.temperature) * density * ColumnModel.HEAT_CAPACITY
                - growth * SlabIce.DENSITY * SlabIce.LATENT_HEAT;
        assertThat(stored / (flux * 864_000)).isCloseTo(1, within(1e-3));
    }
}
