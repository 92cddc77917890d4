package org.polynya.seaice;

import java.nio.file.Path;
import org.polynya.experiments.SetupFolder;
import org.polynya.grid.Grid;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

/** Small set-ups with sea ice. */
final class IceBasins {
    static final int NX = 20;
    static final int NY = 16;
    static final double STEP = 3600;
    static final double LEVEL = 10;
    static final double SEA_DENSITY = 1027;
    static final double HEAT_CAPACITY = 3986;

    private IceBasins() {}

    /**
     * A still, shallow sea across the equator with an island and a given drift. The air runs from winter in the west to
     * summer in the east, and the ice from none through thin and bare to thick and flooded, so every process acts somewhere.
     * Snow has half the density of ice: at other ratios, rounding decides whether melted snow leaves a trace that stops sunlight.
     */
    static SetupFolder drifting(Path folder, int levels) {
        SetupFolder setup = Runs.setup(folder)
                .set("data.options", "OPTIONS", "sNx=10, sNy=8,")
                .set("data.pkg", "PACKAGES", "useEXF=.TRUE., useSEAICE=.TRUE.,")
                .set("data", "PARM01", """
                        rhoConst=1027., rhoConstFresh=1000., HeatCapacity_Cp=3986., momStepping=.FALSE.,
                        tempAdvection=.FALSE., saltAdvection=.FALSE., selectPenetratingSW=1,""")
                .set("data", "PARM03", "deltaT=3600., tracForcingOutAB=1,")
                .set("data", "PARM04", "usingSphericalPolarGrid=.TRUE., rSphere=4.E4, ygOrigin=-24.,")
                .set("data", "PARM04", "delX=10*4., 10*5., delY=16*4., delR=" + levels + "*10.,")
                .set("data", "PARM05", "bathyFile='bottom', hydrogThetaFile='theta', hydrogSaltFile='salt',")
                .set("data.seaice", "SEAICE_PARM01", """
                        SEAICEuseDYNAMICS=.FALSE., AreaFile='area', HeffFile='heff', HsnowFile='snow',
                        uIceFile='uice', vIceFile='vice', SEAICE_rhoSnow=455.,""")
                .set("data.seaice", "SEAICE_PARM03", "SItrNumInUse=0,")
                .field(
                        "bottom",
                        NX,
                        NY,
                        1,
                        (i, j, k) -> i == 0 || j == 0 || (i / 2 == 6 && j / 2 == 3) ? 0 : j < 4 ? -10 : -20)
                .field("theta", NX, NY, levels, (i, j, k) -> -1.7 + 0.08 * i * wave(0.5 * j) - 0.2 * wave(0.9 * i))
                .field("salt", NX, NY, levels, (i, j, k) -> 33 + k + wave(0.3 * i + 0.2 * j))
                .field("area", NX, NY, 1, (i, j, k) -> j < 3 ? 0 : 0.3 + 0.8 * wave(0.6 * i + 0.3 * j))
                .field("heff", NX, NY, 1, (i, j, k) -> 0.006 * (j - 2) * (j - 2) * (0.1 + wave(0.7 * i)))
                .field("snow", NX, NY, 1, (i, j, k) -> j < 7 ? 0 : 0.01 + 0.3 * wave(0.8 * i + j))
                .field("uice", NX, NY, 1, (i, j, k) -> 0.1 * StrictMath.sin(0.4 * j + 0.2 * i))
                .field("vice", NX, NY, 1, (i, j, k) -> 0.08 * StrictMath.cos(0.5 * i - 0.1 * j));
        return withAtmosphere(setup);
    }

    private static SetupFolder withAtmosphere(SetupFolder setup) {
        return setup.set("data.exf", "EXF_NML_01", "exf_iprec=64, useExfCheckRange=.FALSE.,")
                .set("data.exf", "EXF_NML_02", """
                        atempfile='atemp', aqhfile='aqh', uwindfile='uwind', vwindfile='vwind', precipfile='precip',
                        swdownfile='swdown', lwdownfile='lwdown', runofffile='runoff',""")
                .set("data.exf", "EXF_NML_03", "")
                .set("data.exf", "EXF_NML_04", "")
                .field("atemp", NX, NY, 1, (i, j, k) -> 245 + 1.9 * i + wave(j))
                .field("aqh", NX, NY, 1, (i, j, k) -> 2e-4 + 1.2e-5 * i * i)
                .field("uwind", NX, NY, 1, (i, j, k) -> 3 + 6 * wave(0.4 * j))
                .field("vwind", NX, NY, 1, (i, j, k) -> 4 - 0.5 * i)
                .field("precip", NX, NY, 1, (i, j, k) -> j < 6 ? 0 : 1e-7 * wave(0.3 * i))
                .field("snowfall", NX, NY, 1, (i, j, k) -> j < 6 ? 0 : 4e-8 * wave(0.3 * i))
                .field("runoff", NX, NY, 1, (i, j, k) -> i == 1 ? 1e-7 : 0)
                .field("swdown", NX, NY, 1, (i, j, k) -> 20.0 * i)
                .field("lwdown", NX, NY, 1, (i, j, k) -> 150 + 9.0 * i);
    }

    /** From 0 to 1. */
    private static double wave(double phase) {
        return 0.5 + 0.5 * StrictMath.sin(phase);
    }

    /** The integral of a declared field over the sea surface. */
    static double total(Model model, String name) {
        return total(model, Runs.level(model, name, 0));
    }

    static double total(Model model, double[][] values) {
        Grid grid = model.context().grid();
        double[][] area = Runs.level(model, grid.cells.area, 0);
        double[][] wet = Runs.level(model, grid.cells.mask, 0);
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            for (int i = 0; i < values[j].length; i++) {
                sum += values[j][i] * area[j][i] * wet[j][i];
            }
        }
        return sum;
    }
}
