package org.polynya.streamice;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.polynya.experiments.SetupFolder;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Set-ups of land ice over an ocean at rest. */
final class Glaciers {
    static final double ICE_WEIGHT = 917 * 9.81;
    static final double YEAR = 365 * 86_400.0;
    static final String FAST = "streamice_preconditioner='MULTIGRID', streamice_nonlin_solver='ANDERSON',";
    static final String HYBRID = "'STREAMICE_HYBRID_STRESS',";

    private Glaciers() {}

    /** Stiffness 700 squared, linear sliding, tight tolerances and steps of 0.1 years, on cells of the given sizes. */
    static SetupFolder on(Path folder, double[] widths, double[] heights, String options) {
        return Runs.setup(folder)
                .set("data", "PARM01", "momStepping=.FALSE., tempStepping=.FALSE., saltStepping=.FALSE.,")
                .set("data", "PARM03", "deltaT=" + 0.1 * YEAR + ", nTimeSteps=1,")
                .set("data", "PARM04", "delX=" + list(widths) + "\ndelY=" + list(heights) + "\ndelR=2000.,")
                .set("data.pkg", "PACKAGES", "useStreamIce=.TRUE.,")
                .set("data.options", "OPTIONS", "define='USE_ALT_RLOW'," + options)
                .set(
                        "data.streamice",
                        "STREAMICE_PARM01",
                        "B_glen_isothermal=700., n_basal_friction=1., streamice_nonlin_tol=1.E-12,\nSTREAMICEthickFile='thickness', STREAMICEtopogFile='bed',");
    }

    static SetupFolder physics(SetupFolder setup, String assignments) {
        return setup.set("data.streamice", "STREAMICE_PARM01", assignments);
    }

    static SetupFolder sides(SetupFolder setup, String assignments) {
        return setup.set("data.streamice", "STREAMICE_PARM03", assignments);
    }

    static double[] even(int cells, double size) {
        return DoubleStream.generate(() -> size).limit(cells).toArray();
    }

    private static String list(double[] values) {
        return DoubleStream.of(values).mapToObj(value -> value + ",").collect(Collectors.joining("\n"));
    }

    /** A stream in a channel of 24 x 12 km, which goes afloat and ends in a front that is about to cross a tile's edge. */
    static SetupFolder channel(Path folder, int nx, int ny, String options) {
        SetupFolder setup = on(
                        folder,
                        even(nx, 24e3 / nx),
                        even(ny, 12e3 / ny),
                        options + "\nsNx=" + (2 * nx / 3 + 1) + ", sNy=" + (ny / 2 + 1) + ",")
                .field("bed", nx, ny, 1, (i, j, k) -> -500 - 200.0 * i / nx + 60 * Math.cos(2 * Math.PI * j / ny))
                .field("thickness", nx, ny, 1, (i, j, k) -> i < 2 * nx / 3 ? 800 - 600.0 * i / nx : 0);
        sides(
                setup,
                "max_x_noflow_SOUTH=24.E3, max_x_noflow_NORTH=24.E3, max_y_FluxBdry_WEST=12.E3,\nflux_bdry_val_WEST=2.E5, max_y_CFBC_EAST=12.E3,");
        return physics(setup, "C_basal_fric_const=15., B_glen_isothermal=500., STREAMICE_move_front=.TRUE.,");
    }

    /** Some fields after a number of steps, each as {@code [j][i]}. */
    static List<double[][]> after(SetupFolder setup, int steps, List<String> names, String... overrides) {
        try (Model model = Runs.assemble(setup, overrides)) {
            Runs.step(model, steps);
            return names.stream().map(name -> Runs.level(model, name, 0)).toList();
        }
    }

    static double[][] after(SetupFolder setup, int steps, String name, String... overrides) {
        return after(setup, steps, List.of(name), overrides).get(0);
    }

    /** The largest difference, over the largest expected magnitude. */
    static double error(double[][] found, int nx, int ny, SetupFolder.Formula expected) {
        double difference = 0;
        double size = 0;
        for (int j = 0; j < ny; j++) {
            for (int i = 0; i < nx; i++) {
                difference = Math.max(difference, Math.abs(found[j][i] - expected.at(i, j, 0)));
                size = Math.max(size, Math.abs(expected.at(i, j, 0)));
            }
        }
        return difference / size;
    }
}
