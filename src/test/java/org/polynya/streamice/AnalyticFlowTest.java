package org.polynya.streamice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.experiments.SetupFolder;

class AnalyticFlowTest {
    private static final double STIFFNESS = 700 * 700;
    private static final double SLOPE = 0.002;
    private static final double THICKNESS = 1000;

    @TempDir
    Path folder;

    /** The strain rate of a free shelf is (rho g (1 - rho / rho_w) H / 4B) cubed; H falls from 600 m to 300 m. */
    @Test
    void anUnconfinedShelfConvergesAtSecondOrder() {
        assertSecondOrder(cells -> {
            double length = 40e3;
            SetupFolder setup = Glaciers.on(
                            folder.resolve("n" + cells),
                            Glaciers.even(cells + 1, length / cells),
                            Glaciers.even(3, 2e3),
                            "")
                    .field("bed", cells + 1, 3, 1, (i, j, k) -> -2000)
                    .field("thickness", cells + 1, 3, 1, (i, j, k) -> 600 - 300 * (i + 0.5) / cells);
            Glaciers.sides(
                    setup,
                    "max_x_noStress_SOUTH=5.E4, max_x_noStress_NORTH=5.E4,\nmax_y_noStress_WEST=1.E4, max_y_CFBC_EAST=1.E4,");
            double rate = Math.pow(Glaciers.ICE_WEIGHT * (1 - 917.0 / 1024) / (4 * STIFFNESS), 3);
            return Glaciers.error(
                    Glaciers.after(setup, 1, "SI_Uvel"),
                    cells + 1,
                    3,
                    (i, j, k) -> rate * length / 1200 * (Math.pow(600, 4) - Math.pow(600 - 300.0 * i / cells, 4)));
        });
    }

    @Test
    void aStreamHeldByItsMarginsConvergesAtSecondOrder() {
        double half = 10e3;
        assertSecondOrder(cells -> Glaciers.error(
                stream(cells, 2 * half, "C_basal_fric_const=0.,"),
                2,
                cells + 1,
                (i, j, k) -> 0.5
                        * Math.pow(Glaciers.ICE_WEIGHT * SLOPE / STIFFNESS, 3)
                        * (Math.pow(half, 4) - Math.pow(half * (2.0 * j / cells - 1), 4))));
    }

    @Test
    void aViscousStreamOnALinearBedConvergesAtSecondOrder() {
        double half = 10e3;
        double drag = 20 * 20;
        double scale = Math.sqrt(0.5 * 5000 * 5000 * THICKNESS / drag);
        assertSecondOrder(cells -> Glaciers.error(
                stream(cells, 2 * half, "n_glen=1., B_glen_isothermal=5000., C_basal_fric_const=20.,"),
                2,
                cells + 1,
                (i, j, k) -> Glaciers.ICE_WEIGHT
                        * THICKNESS
                        * SLOPE
                        / drag
                        * (1 - Math.cosh(half * (2.0 * j / cells - 1) / scale) / Math.cosh(half / scale))));
    }

    /** Between two walls that turn with the sphere, the metric terms leave the ice unstrained. */
    @Test
    void iceOnASphereTurnsAsASolid() {
        assertSecondOrder(cells -> {
            int ny = cells + 1;
            SetupFolder.Formula solid = (i, j, k) -> 100 * Math.cos(Math.toRadians(20 + 50.0 * j / cells));
            SetupFolder setup = Glaciers.on(
                            folder.resolve("n" + cells),
                            Glaciers.even(2, 5),
                            Glaciers.even(ny, 50.0 / cells),
                            "'STREAMICE_GEOM_FILE_SETUP',")
                    .set("data", "PARM04", "usingSphericalPolarGrid=.TRUE., ygOrigin=20.,")
                    .field("bed", 2, ny, 1, (i, j, k) -> -2000)
                    .field("thickness", 2, ny, 1, (i, j, k) -> 100)
                    .field("mask", 2, ny, 1, (i, j, k) -> j < cells ? 1 : -1)
                    .field("uFaces", 2, ny, 1, (i, j, k) -> -1)
                    .field("vFaces", 2, ny, 1, (i, j, k) -> j % cells == 0 ? 3 : -1)
                    .field("u", 2, ny, 1, solid);
            Glaciers.physics(
                    setup,
                    "n_glen=1., STREAMICEhmaskFile='mask', STREAMICEuDirichValsFile='u',\nSTREAMICEuFaceBdryFile='uFaces', STREAMICEvFaceBdryFile='vFaces',");
            return Glaciers.error(Glaciers.after(setup, 1, "SI_Uvel"), 2, ny, solid);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void coulombSlidingHoldsWithEitherBalance(boolean hybrid) {
        SetupFolder setup = Glaciers.physics(
                slab(hybrid ? Glaciers.HYBRID : ""),
                "STREAMICE_allow_reg_coulomb=.TRUE., n_basal_friction=0.5, C_basal_fric_const=50.,\nB_glen_isothermal=1.E5, eps_glen_min=1.E-3,");
        double stress = Glaciers.ICE_WEIGHT * THICKNESS * SLOPE;
        double limit = 0.5 * 9.81 * (917 * THICKNESS - 1024 * 890);
        double speed = Math.pow(stress / 2500, 2) / (1 - Math.pow(stress / limit, 2));
        assertThat(Glaciers.after(setup, 1, "SI_Uvel")[0][0]).isCloseTo(speed, withinPercentage(1e-4));
    }

    @Test
    void theHybridBalanceAddsTheDeformationOfAShallowSheet() {
        SetupFolder setup = Glaciers.physics(slab(Glaciers.HYBRID), "C_basal_fric_const=1000.,");
        double stress = Glaciers.ICE_WEIGHT * THICKNESS * SLOPE;
        double speed = stress / 1e6 + 0.4 * Math.pow(stress / STIFFNESS, 3) * THICKNESS;
        assertThat(Glaciers.after(setup, 1, "SI_Uvel", "data:delR=40*50.")[0][0])
                .isCloseTo(speed, withinPercentage(0.1));
    }

    /** The coefficient counts double, so a quarter off it halves the stress and leaves an eighth of the strain rate. */
    @Test
    void backStressSlowsAShelf() {
        SetupFolder setup = Glaciers.on(folder, Glaciers.even(2, 2e3), Glaciers.even(5, 2e3), "")
                .field("bed", 2, 5, 1, (i, j, k) -> -2000)
                .field("thickness", 2, 5, 1, (i, j, k) -> 400)
                .field("back", 2, 5, 1, (i, j, k) -> -0.25);
        Glaciers.sides(setup, "STREAMICE_EW_periodic=.TRUE., max_x_noflow_SOUTH=4.E3, max_x_CFBC_NORTH=4.E3,");
        double free = Glaciers.after(setup, 1, "SI_Vvel")[4][0];
        double held = Glaciers.after(setup, 1, "SI_Vvel", "data.streamice:STREAMICEvNormalStressFile='back'")[4][0];
        assertThat(free / held).isCloseTo(8, withinPercentage(1e-6));
    }

    /** An endless slab on a slope, just above flotation. */
    private SetupFolder slab(String options) {
        SetupFolder setup = Glaciers.on(folder, Glaciers.even(2, 1e3), Glaciers.even(2, 1e3), options)
                .field("bed", 2, 2, 1, (i, j, k) -> -890)
                .field("thickness", 2, 2, 1, (i, j, k) -> THICKNESS);
        Glaciers.sides(setup, "STREAMICE_EW_periodic=.TRUE., STREAMICE_NS_periodic=.TRUE.,");
        return Glaciers.physics(setup, "streamice_bg_surf_slope_x=" + -SLOPE + ", streamice_nonlin_tol=1.E-9,");
    }

    private double[][] stream(int cells, double width, String physics) {
        SetupFolder setup = Glaciers.on(
                        folder.resolve("n" + cells), Glaciers.even(2, 2e3), Glaciers.even(cells + 1, width / cells), "")
                .field("bed", 2, cells + 1, 1, (i, j, k) -> 0)
                .field("thickness", 2, cells + 1, 1, (i, j, k) -> THICKNESS);
        Glaciers.sides(setup, "STREAMICE_EW_periodic=.TRUE., max_x_noflow_SOUTH=4.E3, max_x_noflow_NORTH=4.E3,");
        return Glaciers.after(
                Glaciers.physics(setup, physics + "\nstreamice_bg_surf_slope_x=" + -SLOPE + ","), 1, "SI_Uvel");
    }

    private static void assertSecondOrder(IntToDoubleFunction errorWithCells) {
        double coarse = errorWithCells.applyAsDouble(10);
        double fine = errorWithCells.applyAsDouble(20);
        assertThat(fine).isLessThan(0.01);
        assertThat(coarse / fine).isBetween(3.7, 4.3);
    }
}
