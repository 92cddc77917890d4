package org.polynya.ocean.stepping;

import org.polynya.config.Group;
import org.polynya.coupling.CommonSettings;

/** How tendencies are carried through a step. */
public final class SteppingSettings {
    /** The weight of the change in tendency in an Adams-Bashforth step. */
    final double extrapolation;

    public final boolean extrapolateMomentumForcing;
    public final boolean extrapolateTracerForcing;
    public final boolean extrapolateDissipation;

    public SteppingSettings(CommonSettings common) {
        Group group = common.namelists.group("data", "PARM03");
        extrapolation = 0.5
                + group.real("abEps", "", "Stabilising offset of the Adams-Bashforth weights")
                        .or(0.01);
        int outside = group.logical("forcing_In_AB", "Forcing is extrapolated with the other tendencies")
                        .or(true)
                ? 0
                : 1;
        extrapolateMomentumForcing =
                group.integer("momForcingOutAB", "1 keeps the forcing of momentum out of the extrapolation")
                                .between(0, 1)
                                .or(outside, "from forcing_In_AB")
                        == 0;
        extrapolateTracerForcing =
                group.integer("tracForcingOutAB", "1 keeps the forcing of tracers out of the extrapolation")
                                .between(0, 1)
                                .or(outside, "from forcing_In_AB")
                        == 0;
        extrapolateDissipation = group.logical("momDissip_In_AB", "Friction is extrapolated with the other tendencies")
                .or(true);
        group.logical("doAB_onGtGs", "Extrapolation of tracers instead of their tendencies")
                .refuseUnless(true);
        group.refuse("third-order Adams-Bashforth is not supported", "alph_AB beta_AB startFromPickupAB2");
        common.options.refuseUnless("ALLOW_ADAMSBASHFORTH_3", false, "Third-order Adams-Bashforth");
        group.noEffect("Only moves a halo exchange", "applyExchUV_early");
    }
}
