package org.polynya.ocean.momentum;

import org.polynya.config.Group;
import org.polynya.coupling.CommonSettings;
import org.polynya.ocean.stepping.Profiles;

/** Which terms the momentum equations have. */
public final class MomentumSettings {
    /** Background vertical viscosity at the top of each level, m2/s. */
    public final double[] verticalViscosity;

    public final boolean pressureForcing;

    final boolean advection;
    final boolean viscous;
    final boolean forcing;
    final boolean coriolis;
    final boolean implicitViscosity;
    final boolean metricTerms;

    /** Whether f is averaged with the velocity, which conserves energy, instead of by itself. */
    final boolean energyConservingCoriolis;

    /** Whether the Coriolis average leaves out faces on land (Jamart and Ozer, 1986). */
    final boolean wetPointCoriolis;

    /** Whether the horizontal part of the Earth's rotation acts. */
    final boolean horizontalCoriolis;

    /** Whether the hydrostatic pressure is integrated cell by cell, instead of between centres. */
    final boolean finiteVolumePressure;

    final ViscositySettings lateral;
    final DragSettings drag;

    public MomentumSettings(CommonSettings common) {
        Group group = common.namelists.group("data", "PARM01");
        int levels = common.grid.nz;
        advection = group.logical("momAdvection", "Advect momentum").or(true);
        viscous = group.logical("momViscosity", "Apply viscosity and drag").or(true);
        forcing = group.logical("momForcing", "Apply wind stress and other forcing to momentum")
                .or(true);
        pressureForcing = group.logical("momPressureForcing", "Apply the pressure gradient")
                .or(true);
        coriolis = group.logical("useCoriolis", "Apply the Coriolis force").or(true);
        implicitViscosity = group.logical("implicitViscosity", "Step vertical viscosity backward in time")
                .or(false);
        verticalViscosity = Profiles.declare(group, "viscAr", "viscAz", "viscArNr", "Vertical viscosity", levels, "0")
                .orElse(new double[levels]);
        boolean metric = group.logical("metricTerms", "Apply the curvature terms of a spherical grid")
                .or(true);
        metricTerms = group.integer("selectMetricTerms", "Curvature terms: 0 none, 1 on")
                                .between(0, 1)
                                .or(metric ? 1 : 0, "from metricTerms")
                        == 1
                && advection
                && common.grid.spherical;
        int scheme = (group.logical("useJamartWetPoints", "Leave land out of the Coriolis average")
                                .or(false)
                        ? 1
                        : 0)
                + (group.logical("useEnergyConservingCoriolis", "Use the Coriolis average that conserves energy")
                                .or(false)
                        ? 2
                        : 0);
        scheme = group.integer(
                        "selectCoriScheme", "Coriolis average: 0 plain, 1 wet points, 2 energy-conserving, 3 both")
                .between(0, 3)
                .or(scheme, "from the two switches above");
        wetPointCoriolis = scheme % 2 == 1;
        energyConservingCoriolis = scheme >= 2;
        boolean threeD = group.logical(
                        "use3dCoriolis", "Apply the horizontal part of the rotation in non-hydrostatic runs")
                .or(true);
        horizontalCoriolis = group.integer("select3dCoriScheme", "Horizontal part of the rotation: 0 off, 1 on")
                                .between(0, 1)
                                .or(threeD ? 1 : 0, "from use3dCoriolis")
                        == 1
                && coriolis
                && common.nonHydrostatic
                && common.grid.rotation.hasHorizontalPart();
        finiteVolumePressure =
                group.integer("integr_GeoPot", "Hydrostatic integral: 1 finite volume, 2 finite difference")
                                .between(1, 2)
                                .or(2)
                        == 1;
        lateral = new ViscositySettings(group, common.options);
        drag = new DragSettings(group);
        declareUnsupported(common, group);
    }

    private static void declareUnsupported(CommonSettings common, Group group) {
        group.logical("vectorInvariantMomentum", "Vector-invariant momentum").refuseUnless(false);
        group.refuse(
                "vector-invariant momentum is not supported",
                "useAbsVorticity selectVortScheme SadournyCoriolis useJamartMomAdv upwindVorticity highOrderVorticity upwindShear selectKEscheme");
        group.logical("useCDscheme", "The C-D scheme").refuseUnless(false);
        common.namelists.group("data", "PARM03").refuse("the C-D scheme is not supported", "tauCD rCD epsAB_CD");
        group.logical("useNHMTerms", "Curvature terms in w").refuseUnless(false);
        group.logical("quasiHydrostatic", "The quasi-hydrostatic equations").refuseUnless(false);
        group.logical("momImplVertAdv", "Implicit vertical advection of momentum")
                .refuseUnless(false);
        group.logical("addFrictionHeating", "Heating by friction").refuseUnless(false);
        group.noEffect("Polynya has no tidal potential", "momTidalForcing");
        group.refuse("pressure coordinates are not supported", "viscAp");
        common.options.refuseUnless("MOM_BOUNDARY_CONSERVE", false, "Another advective flux of momentum at walls");
        common.options.refuseUnless("OLD_ADV_BCS", false, "An older advective flux of momentum at walls");
    }
}
