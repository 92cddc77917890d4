package org.polynya.ocean;

import java.util.Optional;
import org.polynya.config.Group;
import org.polynya.config.InputFile;
import org.polynya.coupling.CommonSettings;
import org.polynya.ocean.momentum.MomentumSettings;
import org.polynya.ocean.pressure.PressureSettings;
import org.polynya.ocean.stepping.SteppingSettings;
import org.polynya.ocean.tracer.TracerSettings;

/** All that the file {@code data} says about the ocean alone. */
public final class OceanSettings {
    public final TracerSettings tracers;

    public final SteppingSettings stepping;
    public final MomentumSettings momentum;
    public final PressureSettings pressure;
    final InitialState initial;

    final PartialCellMixing partialCells;
    final Optional<InputFile> geothermalFile;

    /** Whether the top level is kept from cooling below -1.9 degC. */
    final boolean freezingFloor;

    /** Whether air and ice press on the sea surface. */
    public final boolean loading;

    /** The pressure of each kg/m2 of sea ice on the ocean, m/s2; 0 unless its melt water adds volume. */
    public final double iceWeight;

    public OceanSettings(CommonSettings common) {
        Group group = common.namelists.group("data", "PARM01");
        stepping = new SteppingSettings(common);
        momentum = new MomentumSettings(common, stepping);
        pressure = new PressureSettings(common);
        tracers = new TracerSettings(common, stepping);
        initial = new InitialState(common);

        partialCells = new PartialCellMixing(common, momentum.verticalViscosity, tracers.plainThetaDiffusivity);
        geothermalFile = common.namelists
                .group("data", "PARM05")
                .inputFile("geothermalFile", "W/m2", "Heat flux from the sea floor");
        freezingFloor = group.logical("allowFreezing", "Keep the top level from cooling below -1.9 degC")
                .or(false);
        loading = common.options.flag("ATMOSPHERIC_LOADING", true, "Air and ice press on the sea surface");
        double iceLoadShare = group.real("sIceLoadFac", "", "Share of the weight of sea ice that presses on the ocean")
                .between(0, 1)
                .or(1.0);
        iceWeight = common.freshWater.addsVolume ? common.seawater.gravity * iceLoadShare : 0;
        if (freezingFloor && common.hasSeaIce()) {
            group.warn(
                    "allowFreezing",
                    "warms the water that the sea ice would freeze, and MITgcm refuses the two together; switch it off");
        }
        if (common.seawater.dynamicPressure && !common.momentumStepping) {
            group.reject(
                    "momStepping",
                    "must be on, since the equation of state uses the pressure; or set selectP_inEOS_Zc = 0");
        }
        declareUnsupported(common, group);
    }

    private static void declareUnsupported(CommonSettings common, Group group) {
        group.text("buoyancyRelation", "Atmospheres and pressure coordinates").refuseUnless("OCEANIC");
        group.noEffect("Concerns the atmosphere only", "atm_Cp atm_Rd atm_Rq atm_Po selectFindRoSurf");
        group.refuse(
                "concerns the atmosphere or a deep fluid, which are not supported",
                "thetaConst gravityFile rhoRefFile");
        group.integer("selectAddFluid", "Sources of water in the interior").refuseUnless(0);
        group.noEffect("Acts only with selectAddFluid", "temp_addMass salt_addMass");
        group.real("smoothAbsFuncRange", "", "Smoothing for MITgcm's adjoint").refuseUnless(0.0);

        group.refuse(
                "MITgcm has retired this; remove it",
                "gravitySign tracerAdvScheme trac_EvPrRn tempDiffusion saltDiffusion viscAstrain viscAtension"
                        + " useAnisotropicViscAgridMax usePickupBeforeC35 debugMode allowInteriorFreezing useOldFreezing zonal_filt_lat");
        common.namelists
                .group("data", "PARM03")
                .refuse("MITgcm has retired this; use data.rbcs", "tauThetaClimRelax3Dim tauSaltClimRelax3Dim");

        common.namelists
                .group("data", "PARM05")
                .refuse(
                        "this input is not supported",
                        "geoPotAnomFile addMassFile eddyPsiXFile eddyPsiYFile dQdTFile tCylIn tCylOut");
        common.options.noEffect(
                "INCLUDE_PHIHYD_CALCULATION_CODE INCLUDE_CONVECT_CALL INCLUDE_CALC_DIFFUSIVITY_CALL INCLUDE_IMPLVERTADV_CODE ALLOW_SRCG"
                        + " ALLOW_GEOTHERMAL_FLUX ALLOW_FRICTION_HEATING ALLOW_ADDFLUID ALLOW_BALANCE_FLUXES ALLOW_BALANCE_RELAX CHECK_SALINITY_FOR_NEGATIVE_VALUES"
                        + " EXCLUDE_FFIELDS_LOAD STORE_LOADEDREC_TEST INCLUDE_SOUNDSPEED_CALC_CODE ALLOW_BL79_LAT_VARY EXCLUDE_PCELL_MIX_CODE ALLOW_SMAG_3D_DIFFUSIVITY"
                        + " ALLOW_SOLVE4_PS_AND_DRAG ALLOW_QHYD_STAGGER_TS NONLIN_FRSURF DISABLE_RSTAR_CODE DISABLE_SIGMA_CODE ALLOW_NONHYDROSTATIC ALLOW_EDDYPSI ALLOW_CG2D_NSA"
                        + " SOLVE_DIAGONAL_LOWMEMORY SOLVE_DIAGONAL_KINNER USE_MASK_AND_NO_IF USE_OLD_EXTERNAL_FORCING ALLOW_LEITH_QG ALLOW_SMAG_3D ALLOW_3D_VISCAH ALLOW_3D_VISCA4"
                        + " ALLOW_BOTTOMDRAG_ROUGHNESS MOM_USE_OLD_DEEP_VERT_ADV ALLOW_MOM_TEND_EXTRA_DIAGS GAD_ALLOW_TS_SOM_ADV PTRACERS_ALLOW_DYN_STATE EXACT_CONSERV");
    }
}
