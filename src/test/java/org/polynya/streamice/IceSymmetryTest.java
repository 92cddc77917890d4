package org.polynya.streamice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

class IceSymmetryTest {
    private static final int NX = 9;
    private static final int NY = 6;
    private static final List<String> FIELDS = List.of("SI_Uvel", "SI_Vvel", "SI_Thick", "SI_area");

    @TempDir
    Path folder;

    /** The turn takes east to north: cell (i, j) to (NY - 1 - j, i). The last row and column lie outside the ice. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aQuarterTurnOnAStretchedGridGivesTheTurnedAnswer(boolean elaborate) {
        double[] widths =
                IntStream.rangeClosed(0, NX).mapToDouble(i -> 1500 - 110 * i).toArray();
        double[] heights =
                IntStream.rangeClosed(0, NY).mapToDouble(j -> 900 + 170 * j).toArray();
        double[] turnedWidths = IntStream.rangeClosed(0, NY)
                .mapToDouble(i -> heights[i < NY ? NY - 1 - i : NY])
                .toArray();
        SetupFolder.Formula bed = (i, j, k) -> -480 - 20 * i + 15 * j;
        SetupFolder.Formula thickness = (i, j, k) -> i + j / 3 < 6 ? 700 - 35 * i + 9 * j : 0;
        String options = (elaborate ? Glaciers.HYBRID : "") + "\nsNx=4, sNy=4,";
        String physics =
                Glaciers.FAST + "\nB_glen_isothermal=400., C_basal_fric_const=12., STREAMICE_move_front=.TRUE.,\n"
                        + (elaborate ? "STREAMICE_ppm_driving_stress=.TRUE., STREAMICE_ADV_SCHEME='DST3',\n" : "");
        SetupFolder plain = Glaciers.on(folder.resolve("plain"), widths, heights, options)
                .field("bed", NX + 1, NY + 1, 1, bed)
                .field("thickness", NX + 1, NY + 1, 1, thickness);
        Glaciers.physics(plain, physics + "streamice_bg_surf_slope_x=-1.E-3,");
        Glaciers.sides(
                plain,
                "max_y_FluxBdry_WEST=1.E5, flux_bdry_val_WEST=1.E5, max_y_CFBC_EAST=1.E5,\nmax_x_noflow_SOUTH=1.E5, max_x_noStress_NORTH=1.E5,");
        SetupFolder turned = Glaciers.on(folder.resolve("turned"), turnedWidths, widths, options)
                .field("bed", NY + 1, NX + 1, 1, (i, j, k) -> bed.at(j, NY - 1 - i, k))
                .field("thickness", NY + 1, NX + 1, 1, (i, j, k) -> thickness.at(j, NY - 1 - i, k));
        Glaciers.physics(turned, physics + "streamice_bg_surf_slope_y=-1.E-3, streamice_adv_y_first=.TRUE.,");
        Glaciers.sides(
                turned,
                "max_x_FluxBdry_SOUTH=1.E5, flux_bdry_val_SOUTH=1.E5, max_x_CFBC_NORTH=1.E5,\nmax_y_noflow_EAST=1.E5, max_y_noStress_WEST=1.E5,");

        List<double[][]> a = Glaciers.after(plain, 4, FIELDS);
        List<double[][]> b = Glaciers.after(turned, 4, FIELDS);
        assertThat(a.get(3)[2][7]).as("area two cells beyond the first front").isPositive();
        assertThat(Glaciers.error(a.get(0), NX + 1, NY + 1, (i, j, k) -> b.get(1)[i][NY - j]))
                .isLessThan(1e-9);
        assertThat(Glaciers.error(a.get(1), NX + 1, NY + 1, (i, j, k) -> -b.get(0)[i][NY - j]))
                .isLessThan(1e-9);
        assertThat(Glaciers.error(a.get(2), NX, NY, (i, j, k) -> b.get(2)[i][NY - 1 - j]))
                .isLessThan(1e-9);
        assertThat(Glaciers.error(a.get(3), NX, NY, (i, j, k) -> b.get(3)[i][NY - 1 - j]))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threadsAndRestartsGiveTheSameBits(boolean fastHybrid) {
        SetupFolder setup =
                Glaciers.channel(folder, 12, 6, fastHybrid ? Glaciers.HYBRID + "'STREAMICE_SMOOTH_FLOATATION2'," : "");
        Glaciers.physics(setup, "streamice_max_nl_iter=15, streamice_cg_tol=1.E-2,");
        if (fastHybrid) {
            Glaciers.physics(setup, Glaciers.FAST + " streamice_smooth_gl_width=40.,")
                    .set("data", "PARM04", "delR=3*600.,");
        }
        Runs.assertReproducible(setup, 4);
    }
}
