package org.polynya.streamice;

import org.polynya.config.BuildOptions;
import org.polynya.config.Group;
import org.polynya.config.Settings;
import org.polynya.coupling.CommonSettings;
import org.polynya.time.PeriodicSchedule;
import org.polynya.time.RecordSchedule;

/** The file data.streamice. Defaults that MITgcm writes in single precision are rounded likewise. */
public final class LandIceSettings {
    static final String FILE = "data.streamice";

    final MaterialSettings material;
    final GeometrySettings geometry;
    final EdgeSettings edges;
    final BalanceSettings balance;
    final BudgetSettings budget;
    /** When the records of time-dependent files hold. */
    final RecordSchedule schedule;

    final boolean snapshots;

    public LandIceSettings(CommonSettings common) {
        Group group = common.namelists.group(FILE, "STREAMICE_PARM01");
        material = new MaterialSettings(group, common);
        geometry = new GeometrySettings(group, common);
        edges = new EdgeSettings(group, common, geometry.fromMasks);
        balance = new BalanceSettings(group, common);
        budget = new BudgetSettings(group);
        double period = group.real(
                        "streamice_forcing_period",
                        "s",
                        "Time between the records of time-dependent files; with 0 the first holds")
                .atLeast(0)
                .or(0.0);
        double cycle = common.time.forcingCycle;
        if (period > 0 && cycle != period * Math.rint(cycle / period)) {
            group.reject("streamice_forcing_period", "externForcingCycle must be a whole multiple of it");
        }
        schedule = period == 0
                ? RecordSchedule.CONSTANT
                : new PeriodicSchedule(period, cycle, cycle == 0 ? -0.5 * period : 0);
        snapshots = group.logical("STREAMICE_dump_mdsio", "Write the ice's velocity and thickness at every dumpFreq")
                .or(true);
        declareTheRest(group, common.namelists, common.options);
    }

    private static void declareTheRest(Group group, Settings settings, BuildOptions options) {
        group.noEffect(
                "MITgcm reads it and does not use it",
                "STREAMICE_tave_mdsio STREAMICE_dump_mnc STREAMICE_tave_mnc STREAMICE_h_ctrl_const_surf");
        String adjoint = "Only the adjoint model and its cost function use it";
        group.noEffect(
                adjoint,
                "streamice_adjDump STREAMICEcostMaskFile STREAMICE_shelf_dhdt_ctrl streamice_smooth_thick_adjoint");
        settings.group(FILE, "STREAMICE_PARMOAD")
                .noEffect(
                        adjoint,
                        "streamice_nonlin_tol_adjoint streamice_nonlin_tol_adjoint_rl STREAMICE_OAD_petsc_reuse PETSC_PRECOND_OAD");
        settings.group(FILE, "STREAMICE_COST")
                .noEffect(
                        adjoint,
                        "STREAMICEvelOptimSnapBasename STREAMICEvelOptimTCBasename STREAMICEsurfOptimTCBasename"
                                + " STREAMICEBglenCostMaskFile streamice_wgt_drift streamice_wgt_vel streamice_wgt_vel_norm"
                                + " streamice_wgt_surf streamice_wgt_tikh_beta streamice_wgt_tikh_bglen streamice_wgt_tikh_gen"
                                + " streamice_wgt_prior_bglen streamice_wgt_prior_gen STREAMICE_do_snapshot_cost"
                                + " STREAMICE_do_timedep_cost STREAMICE_do_verification_cost STREAMICE_do_vaf_cost"
                                + " streamice_vel_cost_timesteps streamice_surf_cost_timesteps");
        settings.group(FILE, "STREAMICE_PARMTRACER")
                .refuse(
                        "a passive tracer in the ice is not supported",
                        "STREAMICETrac2DBCxFile STREAMICETrac2DBCyFile STREAMICETrac2DINITFile");
        group.logical("STREAMICE_allow_cpl", "Melt rates from MITgcm's package shelfice")
                .refuseUnless(false);
        options.noEffect("STREAMICE_CONSTRUCT_MATRIX STREAMICE_FLOWLINE_BUTTRESS STREAMICE_COULOMB_SLIDING"
                + " STREAMICE_FIRN_CORRECTION STREAMICE_STRESS_BOUNDARY_CONTROL ALLOW_STREAMICE_TIMEDEP_FORCING"
                + " ALLOW_STREAMICE_FLUX_CONTROL ALLOW_STREAMICE_TC_COST ALLOW_STREAMICE_2DTRACER STREAMICE_TRACER_AB"
                + " ALLOW_PETSC STREAMICE_PETSC_3_8 STREAMICE_ECSECRYO_DOSUM STREAMICE_FALSE");
        options.refuseUnless("STREAMICE_SERIAL_TRISOLVE", false, "A direct solver for flow lines");
        options.refuseUnless("ALLOW_STREAMICE_FP_ADJ", false, "The form of the iteration that the adjoint model needs");
    }
}
