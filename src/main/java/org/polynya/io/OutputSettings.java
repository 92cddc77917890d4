package org.polynya.io;

import java.util.stream.DoubleStream;
import org.polynya.config.Group;
import org.polynya.config.Settings;

/** What the file {@code data} says about snapshots, pickups and the monitor. Intervals are in seconds; 0 is never. */
public final class OutputSettings {
    public final Precision precision;
    public final double snapshotInterval;
    public final boolean snapshotsAtEnds;
    public final double rollingPickupInterval;
    public final double permanentPickupInterval;
    public final boolean pickupAtEnd;

    /** The ending of the pickups to start from; empty for the number of the first iteration. */
    public final String pickupSuffix;

    public final boolean strictPickups;
    public final double monitorInterval;
    public final int monitorDetail;
    public final int debugLevel;

    public OutputSettings(Settings settings, double clockStep) {
        Group general = settings.group("data", "PARM01");
        Group timing = settings.group("data", "PARM03");
        precision = Precision.declare(general, "writeBinaryPrec", "Bits per number in snapshots", Precision.SINGLE);
        boolean debugMode = settings.group("eedata", "EEPARMS")
                .logical("debugMode", "Makes debugLevel default to 4")
                .or(false);
        debugLevel = general.integer("debugLevel", "From 1 up, output.txt has the solvers' residuals")
                .or(debugMode ? 4 : 2, "2");
        snapshotInterval = interval(timing, "dumpFreq", "Time between snapshots");
        snapshotsAtEnds = timing.logical("dumpInitAndLast", "Write snapshots of the first and last state")
                .or(true);
        rollingPickupInterval = interval(timing, "chkPtFreq", "Time between pickups that overwrite each other in turn");
        permanentPickupInterval = interval(timing, "pChkPtFreq", "Time between pickups that are kept");
        pickupAtEnd = timing.logical("writePickupAtEnd", "Write a pickup after the last step")
                .or(true);
        pickupSuffix = timing.text("pickupSuff", "Ending of the pickups to start from, such as 'ckptA'")
                .or("", "nIter0, in ten digits");
        strictPickups = timing.logical(
                        "pickupStrictlyMatch", "Refuse a pickup that lacks a field needed for an exact restart")
                .or(true);
        double solverDumps =
                interval(timing, "diagFreq", "Only bounds the default of monitorFreq; solver fields are not dumped");
        double shortest = DoubleStream.of(snapshotInterval, solverDumps, rollingPickupInterval, permanentPickupInterval)
                .filter(value -> value > 0)
                .min()
                .orElse(0);
        double given = timing.real("monitorFreq", "s", "Time between monitor reports")
                .or(-1.0, "the shortest output interval; every step if dumpFreq is 0");
        monitorInterval = given >= 0 ? given : snapshotInterval > 0 ? shortest : clockStep;
        monitorDetail = timing.integer(
                        "monitorSelect", "Monitor detail: 1 state, 2 also vorticity and CFL numbers, 3 also forcing")
                .or(3);

        general.noEffect("Output is always whole-domain files", "globalFiles useSingleCpuIO useSingleCpuInput");
        general.noEffect("Polynya prints no maps in output.txt", "plotLevel");
        general.refuse("MITgcm has retired this; use writeBinaryPrec", "writeStatePrec");
        general.logical("usePickupBeforeC54", "Pickups from before 2004").refuseUnless(false);
        timing.noEffect("Concerns MITgcm's adjoint only", "adjDumpFreq adjMonitorFreq");
        timing.noEffect("MDS files are always written", "outputTypesInclusive");
        timing.integer("rwSuffixType", "File names that end in a time").refuseUnless(0);
        timing.real("taveFreq", "s", "Retired by MITgcm; time averages come from data.diagnostics")
                .refuseUnless(0.0);
        timing.refuse("MITgcm has retired this; time averages come from data.diagnostics", "tave_lastIter");
        settings.group("data", "PARM05")
                .noEffect("Output goes to the folder given by --out", "mdsioLocalDir adTapeDir the_run_name");
    }

    private static double interval(Group group, String name, String help) {
        return group.real(name, "s", help).atLeast(0).or(0.0);
    }
}
