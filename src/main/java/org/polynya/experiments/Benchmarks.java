package org.polynya.experiments;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynya.io.Precision;

/** Six set-ups for timing, which Polynya and MITgcm both run: two of the ocean, three of sea ice and one of land ice. */
public final class Benchmarks {
    private static final int N = 256;
    private static final int LEVELS = 32;
    private static final double TWO_PI = 2 * Math.PI;

    private Benchmarks() {}

    /** Writes one subfolder for each. */
    public static void write(Path folder) {
        shelfSea(start(folder, "ocean"), false);
        shelfSea(start(folder, "coupled"), true);
        packIce(
                start(folder, "ice_evp"),
                60,
                "SEAICEuseEVPstar=.TRUE., SEAICEuseEVPrev=.TRUE., SEAICEnEVPstarSteps=200,\nSEAICE_evpAlpha=600., SEAICE_evpBeta=600.,");
        packIce(start(folder, "ice_lsr"), 16, "SEAICEnonLinIterMax=10, LSR_ERROR=1.E-6,");
        packIce(
                start(folder, "ice_jfnk"),
                4,
                "SEAICEuseJFNK=.TRUE., SEAICEnonLinIterMax=100, SEAICElinearIterMax=50,\nSEAICEnonLinTol=1.E-4, SEAICE_JFNK_lsIter=0, JFNKres_tFac=0.5,");
        iceStream(start(folder, "shelf"));
    }

    private static SetupFolder start(Path folder, String name) {
        return new SetupFolder(folder.resolve(name), Precision.SINGLE)
                .withMainFiles()
                .set("data", "PARM01", "useSingleCpuIO=.TRUE., debugLevel=0,")
                .set("data", "PARM03", "dumpInitAndLast=.FALSE., writePickupAtEnd=.FALSE., forcing_In_AB=.FALSE.,");
    }

    /** A file for each of exf's fields that {@code fields} names. */
    private static void atmosphere(SetupFolder setup, Map<String, SetupFolder.Formula> fields) {
        setup.set("data.exf", "EXF_NML_01", "exf_iprec=32, exf_monFreq=0.,");
        new TreeMap<>(fields).forEach((name, formula) -> setup.field(name, N, N, 1, formula)
                .set("data.exf", "EXF_NML_02", name + "file='" + name + "',"));
        Stream.of("03", "04", "OBCS").forEach(group -> setup.set("data.exf", "EXF_NML_" + group, ""));
    }

    private static double thickness(int k) {
        return 8 + 0.3 * k * k;
    }

    /** Falls from 1 at the surface, over a few hundred metres. */
    private static double nearSurface(int k) {
        return StrictMath.exp(
                -IntStream.range(0, k).mapToDouble(Benchmarks::thickness).sum() / 350);
    }

    /** A current along a continental slope that a canyon cuts, between open boundaries in the west and east. */
    private static void shelfSea(SetupFolder setup, boolean frozen) {
        double[] fade =
                IntStream.range(0, LEVELS).mapToDouble(Benchmarks::nearSurface).toArray();
        SetupFolder.Formula theta = (i, j, k) -> 1
                + fade[k] * (frozen ? -2.8 * Math.min(1, Math.max(-1, (j - 90) / 50.0)) : 10 - j / 40.0)
                + 0.03 * fade[k] * StrictMath.sin(i / 5.0 + j / 11.0);
        SetupFolder.Formula salt = (i, j, k) -> 34.9 - fade[k] * (1 + j / 400.0);
        setup.set(
                        "data.pkg",
                        "PACKAGES",
                        "useOBCS=.TRUE., useKPP=.TRUE., useEXF=.TRUE.," + (frozen ? " useSEAICE=.TRUE.," : ""))
                .set(
                        "data.options",
                        "OPTIONS",
                        "sNx=64, sNy=32, OLx=4, OLy=4, define='ALLOW_OBCS_SPONGE', 'SHORTWAVE_HEATING',")
                .set("data", "PARM01", """
                        eosType='JMD95Z', rhoConst=1027., tRef=32*2., sRef=32*34.7, hFacMin=0.2, exactConserv=.TRUE.,
                        staggerTimeStep=.TRUE., tempAdvScheme=33, saltAdvScheme=33, diffKrT=1.E-5, implicitDiffusion=.TRUE.,
                        viscAr=1.E-4, viscAh=25., viscA4=2.E8, implicitViscosity=.TRUE., bottomDragQuadratic=2.E-3,
                        no_slip_sides=.FALSE., no_slip_bottom=.FALSE.,""")
                .set("data", "PARM02", "cg2dMaxIters=1000, cg2dTargetResidual=1.E-9,")
                .set("data", "PARM03", "nTimeSteps=100, deltaT=300., abEps=0.1, monitorFreq=15000.,")
                .set(
                        "data",
                        "PARM04",
                        "usingSphericalPolarGrid=.TRUE., ygOrigin=55., delX=256*0.1, delY=256*0.05, delRFile='levels',")
                .set("data", "PARM05", "bathyFile='bottom', hydrogThetaFile='theta', hydrogSaltFile='salt',")
                .set("data.obcs", "OBCS_PARM01", """
                        OB_singleIwest=1, OB_singleIeast=-1, useOBCSprescribe=.TRUE., useOBCSbalance=.TRUE., useOBCSsponge=.TRUE.,
                        OBWuFile='edge_u', OBWtFile='edge_theta', OBWsFile='edge_salt',
                        OBEuFile='edge_u', OBEtFile='edge_theta', OBEsFile='edge_salt',""")
                .set(
                        "data.obcs",
                        "OBCS_PARM03",
                        "spongeThickness=8, Urelaxobcsinner=4.E5, Urelaxobcsbound=4.E4,\nVrelaxobcsinner=4.E5, Vrelaxobcsbound=4.E4,")
                .set("data.kpp", "KPP_PARM01", "")
                .field("levels", LEVELS, 1, 1, (k, j, record) -> thickness(k))
                .field(
                        "bottom",
                        N,
                        N,
                        1,
                        (i, j, k) -> j == 0 || j > N - 10
                                ? 0
                                : -1750
                                        + 1550
                                                * StrictMath.tanh(
                                                        (j - 190 - 30 * StrictMath.exp(-(i - 128) * (i - 128) / 400.0))
                                                                / 16))
                .field("theta", N, N, LEVELS, theta)
                .field("salt", N, N, LEVELS, salt)
                .field("edge_u", N, LEVELS, 1, (j, k, record) -> 0.01 + 0.04 * fade[k])
                .field("edge_theta", N, LEVELS, 1, (j, k, record) -> theta.at(0, j, k))
                .field("edge_salt", N, LEVELS, 1, (j, k, record) -> salt.at(0, j, k));
        atmosphere(
                setup,
                Map.of(
                        "uwind", (i, j, k) -> 4 - 4 * StrictMath.cos(TWO_PI * j / N),
                        "vwind", (i, j, k) -> 2 * StrictMath.sin(TWO_PI * i / N),
                        "atemp", (i, j, k) -> frozen ? 276 - j / 11.0 : 284 - j / 40.0,
                        "aqh", (i, j, k) -> frozen ? 0.0035 - j / 8e4 : 0.005,
                        "swdown", (i, j, k) -> 50,
                        "lwdown", (i, j, k) -> 285 - j / 4.0,
                        "precip", (i, j, k) -> 3e-8));
        if (frozen) {
            SetupFolder.Formula cover = (i, j, k) -> Math.max(0, Math.min(0.95, (j - 145) / 25.0));
            seaIce(setup, "SEAICEadvScheme=33, SEAICE_multDim=7,", cover, (i, j, k) -> 1.3 * cover.at(i, j, k));
        }
    }

    private static void seaIce(
            SetupFolder setup, String settings, SetupFolder.Formula area, SetupFolder.Formula thickness) {
        setup.set("data.seaice", "SEAICE_PARM01", "AreaFile='area', HeffFile='thickness',\n" + settings)
                .set("data.seaice", "SEAICE_PARM03", "")
                .field("area", N, N, 1, area)
                .field("thickness", N, N, 1, thickness);
    }

    /** A storm over a closed square of thin ice, with no thermodynamics and a resting ocean. */
    private static void packIce(SetupFolder setup, int steps, String solver) {
        SetupFolder.Formula swirl = (i, j, k) -> 0.55 * StrictMath.exp(-StrictMath.hypot(i - 120, j - 135) / 50);
        setup.set("data.pkg", "PACKAGES", "useEXF=.TRUE., useSEAICE=.TRUE.,")
                .set("data.options", "OPTIONS", "sNx=64, sNy=32, OLx=4, OLy=4,")
                .set(
                        "data",
                        "PARM01",
                        "tRef=-1.7, sRef=31., f0=1.4E-4, beta=0.,\nmomStepping=.FALSE., tempStepping=.FALSE., saltStepping=.FALSE.,")
                .set("data", "PARM03", "nTimeSteps=" + steps + ", deltaT=120., monitorFreq=" + 60 * steps + ".,")
                .set("data", "PARM04", "delX=256*2.E3, delY=256*2.E3, delR=10.,")
                .set("data", "PARM05", "bathyFile='bottom',")
                .field("bottom", N, N, 1, (i, j, k) -> Math.min(i, j) == 0 || Math.max(i, j) == N - 1 ? 0 : -10);
        atmosphere(
                setup,
                Map.of(
                        "uwind", (i, j, k) -> swirl.at(i, j, k) * (135 - j - 0.3 * (i - 120)),
                        "vwind", (i, j, k) -> swirl.at(i, j, k) * (i - 120 - 0.3 * (j - 135))));
        seaIce(
                setup,
                "usePW79thermodynamics=.FALSE., SEAICEadvScheme=77, SEAICE_no_slip=.TRUE.,\nSEAICE_deltaMin=2.E-9,\n"
                        + solver,
                (i, j, k) -> 1,
                (i, j, k) -> 0.35 + 0.01 * StrictMath.sin(0.1 * i) * StrictMath.cos(0.07 * j));
    }

    /** An ice stream in a trough, which thins, goes afloat and calves. */
    private static void iceStream(SetupFolder setup) {
        setup.set("data.pkg", "PACKAGES", "useStreamIce=.TRUE., useDiagnostics=.TRUE.,")
                .set("data.options", "OPTIONS", "sNx=80, sNy=40, OLx=3, OLy=3, define='USE_ALT_RLOW',")
                .set(
                        "data",
                        "PARM01",
                        "tRef=0., sRef=34., writeBinaryPrec=64,\nmomStepping=.FALSE., tempStepping=.FALSE., saltStepping=.FALSE.,")
                .set("data", "PARM03", "nTimeSteps=10, deltaT=3.E6,")
                .set("data", "PARM04", "delX=160*500., delY=80*500., delR=1800.,")
                .set("data", "PARM05", "bathyFile='bed',")
                .set("data.streamice", "STREAMICE_PARM01", """
                        STREAMICEthickInit='FILE', STREAMICEthickFile='thickness', STREAMICEtopogFile='bed',
                        B_glen_isothermal=650., C_basal_fric_const=15., n_basal_friction=1.,
                        streamice_max_nl_iter=100, streamice_nonlin_tol=1.E-8, streamice_nonlin_tol_fp=1.E-14,
                        streamice_max_cg_iter=2000, streamice_cg_tol=1.E-6,""")
                .set("data.streamice", "STREAMICE_PARM02", "")
                .set(
                        "data.streamice",
                        "STREAMICE_PARM03",
                        "max_x_noflow_NORTH=8.E4, max_x_noflow_SOUTH=8.E4, max_y_CFBC_EAST=4.E4,\nmax_y_FluxBdry_WEST=4.E4, flux_bdry_val_WEST=9.E5,")
                .set(
                        "data.diagnostics",
                        "DIAGNOSTICS_LIST",
                        "fields(1:3,1)='SI_Uvel','SI_Vvel','SI_Thick', fileName(1)='land_ice', frequency(1)=3.E7,")
                .set("data.diagnostics", "DIAG_STATIS_PARMS", "")
                .field("bed", 160, 80, 1, (i, j, k) -> -760 - 1.8 * i + 0.08 * (j - 39.5) * (j - 39.5))
                .field("thickness", 160, 80, 1, (i, j, k) -> i < 140 ? 1250 - 6.5 * i : 0);
    }
}
