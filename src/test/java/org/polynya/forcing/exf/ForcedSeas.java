package org.polynya.forcing.exf;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.polynya.experiments.SetupFolder;
import org.polynya.testing.Runs;

/** Seas of 12 x 8 x 2 cells under generated weather. MITgcm runs each of them as it stands. */
final class ForcedSeas {
    private static final int NX = 12;
    private static final int NY = 8;

    /** A longitude-latitude grid of a file. */
    private record Source(double west, double step, int columns, double south, double spacing, int rows) {}

    private static final Source WITH_POLES = new Source(0, 15, 24, -90, 15, 13);
    private static final Source SHORT_OF_POLES = new Source(-180, 20, 18, -84, 12, 15);
    private static final Source REGIONAL = new Source(-30, 7, 11, 35, 6, 8);

    private final SetupFolder setup;

    private ForcedSeas(Path folder, double south, double step) {
        setup = Runs.setup(folder)
                .set(
                        "data.options",
                        "OPTIONS",
                        "sNx=6, sNy=8,\ndefine='SHORTWAVE_HEATING', 'ALLOW_BULK_LARGEYEAGER04',\n'ALLOW_DRAG_LARGEYEAGER09', 'EXF_CALC_ATMRHO',")
                .set("data.pkg", "PACKAGES", "useEXF=.TRUE.,")
                .set("data", "PARM01", "tRef=9.,6., sRef=2*35., viscAh=1.E4, viscAr=1.E-2, diffKrT=1.E-4,")
                .set("data", "PARM02", "cg2dTargetResidual=1.E-14, cg2dMaxIters=500,")
                .set("data", "PARM03", "deltaT=" + step + ", nTimeSteps=8, monitorFreq=1., monitorSelect=3,")
                .set(
                        "data",
                        "PARM04",
                        "usingSphericalPolarGrid=.TRUE., xgOrigin=-18., ygOrigin=" + south
                                + ",\ndelX=12*3., delY=8*2., delR=60.,200.,")
                .set("data", "PARM05", "bathyFile='depth.bin',")
                .field("depth.bin", NX, NY, 1, (i, j, k) -> i == 0 || j == NY - 1 || (i == 5 && j < 3) ? 0 : -260);
        IntStream.rangeClosed(1, 4).forEach(n -> setup.set("data.exf", "EXF_NML_0" + n, ""));
        exf(1, "exf_iprec=64, useExfCheckRange=.FALSE.,");
    }

    /** Yearly files over the end of a leap year, storms, a monthly climatology, snow, warm rivers, a tide and relaxation. */
    static SetupFolder yearly(Path folder) {
        ForcedSeas sea = new ForcedSeas(folder, 50, 7200).calendar("gregorian", 20041231, 140000);
        sea.exf(
                1,
                "useExfYearlyFields=.TRUE., useRelativeWind=.TRUE., sstExtrapol=0.5,\nselect_ZenAlbedo=1, hu=20., ht=5.,");
        sea.setup.set("data", "PARM01", "temp_EvPrRn=1.,");
        String daily = "startdate1=20040101, #startdate2=120000, #period=86400.";
        sea.input("uwind", WITH_POLES, daily, 366, 10, 32, "_2004", "_2005")
                .input("vwind", WITH_POLES, daily, 366, 0, 15, "_2004", "_2005")
                .input("atemp", REGIONAL, daily, 366, 277, 12, "_2004", "_2005")
                .input("aqh", REGIONAL, daily, 366, 0.005, 0.003, "_2004", "_2005")
                .input("swdown", REGIONAL, "period=-1.", 12, 100, 60, "_2004", "_2005")
                .input("lwdown", REGIONAL, "period=-12.", 12, 280, 40, "")
                .input("precip", REGIONAL, "period=-12.", 12, 4e-8, 3e-8, "")
                .input("snowprecip", REGIONAL, "period=-12.", 12, 2e-8, 2e-8, "")
                .input("apressure", WITH_POLES, daily, 366, 1010, 20, "_2004", "_2005")
                .input("tidePot", REGIONAL, daily, 366, 0, 0.5, "_2004", "_2005")
                .input("climsst", WITH_POLES, "period=-12.", 12, 0, 6, "")
                .input("climsss", REGIONAL, "period=0.", 1, 34, 1, "");
        sea.exf(2, "runofffile='runoff', runoftempfile='river',\nclimsstTauRelax=864000., climsssTauRelax=2592000.,")
                .exf(4, "runoff_interpMethod=0, atemp_interpMethod=2,")
                .exf(
                        3,
                        " exf_inscal_apressure=100.,\nlwdown_exfremo_intercept=5., lwdown_exfremo_slope=1.E-4,\nexf_outscal_hflux=0.9,");
        return sea.setup
                .field("runoff", NX, NY, 1, (i, j, k) -> i == 1 ? 3e-7 : 0)
                .field("river", NX, NY, 1, (i, j, k) -> 2 + j);
    }

    /** Next to the pole, beyond the last row of the files, with records that repeat. */
    static SetupFolder polar(Path folder) {
        ForcedSeas sea = new ForcedSeas(folder, 74, 600).calendar("noLeapYear", 20000501, 0);
        sea.exf(1, "repeatPeriod=3000., select_ZenAlbedo=2, noNegativeEvap=.TRUE.,")
                .exf(4, "atemp_interpMethod=2,");
        return sea.weather(SHORT_OF_POLES, "startdate1=20000227, #startdate2=000500, #period=1000.", 3).setup;
    }

    /** A grid whose directions are not east and north, without the calendar. */
    static SetupFolder rotated(Path folder) {
        ForcedSeas sea = new ForcedSeas(folder, -8, 3600);
        sea.setup.set("data", "PARM04", "phiEuler=20., thetaEuler=50., psiEuler=60.,");
        return sea.weather(WITH_POLES, "StartTime=-5000., #period=10000.", 5).setup;
    }

    /** The stress is given on the faces of cells, in monthly records of the 360-day calendar, and the wind follows from it. */
    static SetupFolder givenStress(Path folder) {
        ForcedSeas sea = new ForcedSeas(folder, 50, 7200).calendar("model", 30215, 160000);
        sea.exf(1, "useAtmWind=.FALSE., readStressOnCgrid=.TRUE., windstressmax=0.3,")
                .exf(3, "exf_offset_atemp=273.15,")
                .exf(4, "ustress_interpMethod=0, vstress_interpMethod=0,")
                .exf(2, "ustressfile='taux', ustressperiod=-1., ustressstartdate1=00021201,\nvstressfile='tauy',");
        sea.setup
                .field("taux", NX, NY, 4, (i, j, k) -> 0.02 + 0.03 * j + 0.04 * k + 0.002 * i)
                .field("tauy", NX, NY, 1, (i, j, k) -> 0.01 * (i - 4.5));
        return sea.input("atemp", REGIONAL, "period=-12.", 12, 8, 8, "")
                .input("aqh", REGIONAL, "period=0.", 1, 0.005, 0.002, "")
                .input("saltflx", REGIONAL, "period=0.", 1, 0, 1e-4, "")
                .setup;
    }

    /** Stress and wind speed are both given, and interpolated. */
    static SetupFolder givenStressAndSpeed(Path folder) {
        ForcedSeas sea = new ForcedSeas(folder, 50, 7200);
        String timing = "period=20000., #RepCycle=40000.";
        return sea.exf(1, "useAtmWind=.FALSE.,")
                .exf(3, "aqhconst=0.004, precipconst=1.E-8,\nsflux_exfremo_intercept=2.E-8,")
                .input("ustress", REGIONAL, timing, 2, 0.1, 0.2, "")
                .input("vstress", REGIONAL, timing, 2, 0, 0.1, "")
                .input("wspeed", REGIONAL, timing, 2, 8, 7.8, "")
                .input("atemp", REGIONAL, timing, 2, 281, 8, "")
                .input("swflux", REGIONAL, timing, 2, -100, 50, "")
                .input("lwflux", REGIONAL, timing, 2, 60, 30, "")
                .setup;
    }

    private ForcedSeas weather(Source grid, String timing, int records) {
        return input("uwind", grid, timing, records, 2, 12, "")
                .input("vwind", grid, timing, records, -1, 9, "")
                .input("atemp", grid, timing, records, 283, 9, "")
                .input("aqh", grid, timing, records, 0.007, 0.003, "")
                .input("swdown", grid, timing, records, 150, 80, "")
                .input("lwdown", grid, timing, records, 280, 40, "");
    }

    private ForcedSeas calendar(String kind, int day, int time) {
        setup.set("data.pkg", "PACKAGES", "useCAL=.TRUE.,")
                .set(
                        "data.cal",
                        "CAL_NML",
                        "TheCalendar='" + kind + "', startDate_1=" + day + ", startDate_2=" + time + ",");
        return this;
    }

    private ForcedSeas exf(int group, String assignments) {
        setup.set("data.exf", "EXF_NML_0" + group, assignments);
        return this;
    }

    /** Writes waves about a mean, into one file for each suffix. In {@code timing}, # stands for the field's name. */
    private ForcedSeas input(
            String name, Source grid, String timing, int records, double mean, double swing, String... suffixes) {
        exf(2, ("#file='#',\n#" + timing.replace(", ", ",\n") + ",").replace("#", name));
        exf(
                4,
                String.format(
                                Locale.ROOT,
                                "#_lon0=%s, #_lon_inc=%s, #_nlon=%d,\n#_lat0=%s, #_lat_inc=%d*%s, #_nlat=%d,",
                                grid.west(),
                                grid.step(),
                                grid.columns(),
                                grid.south(),
                                grid.rows() - 1,
                                grid.spacing(),
                                grid.rows())
                        .replace("#", name));
        for (String suffix : suffixes) {
            double phase = (name + suffix).chars().sum();
            setup.field(
                    name + suffix,
                    grid.columns(),
                    grid.rows(),
                    records,
                    (i, j, k) -> mean
                            + swing
                                    * StrictMath.sin(0.9 * i + 0.7 * k + phase)
                                    * StrictMath.cos(0.8 * j - 0.3 * k + 2 * phase));
        }
        return this;
    }
}
