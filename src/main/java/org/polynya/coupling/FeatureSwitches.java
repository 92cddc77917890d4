package org.polynya.coupling;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.polynya.config.Group;
import org.polynya.config.Settings;

/** The file data.pkg. */
final class FeatureSwitches {
    private static final String ABSENT_PACKAGES =
            "SHAP_FILT ZONAL_FILT OPPS PP81 KL10 MY82 GGL90 DOWN_SLOPE BBL EBM CheapAML AUTODIFF"
                    + " Grdchk SMOOTH PROFILES OBSFIT ECCO CTRL SBO FLT GCHEM OffLine MATRIX FRAZIL ShelfIce STIC ICEFRONT Land ATM2d"
                    + " AIM Atm_Phys Fizhi GridAlt REGRID Layers RunClock MYPACKAGE";

    private FeatureSwitches() {}

    static Set<Feature> read(Settings settings) {
        Group group = settings.group("data.pkg", "PACKAGES");
        Set<Feature> on = EnumSet.noneOf(Feature.class);
        for (Feature feature : Feature.values()) {
            if (group.logical(feature.flag, feature.title).or(false)) {
                on.add(feature);
            }
        }
        for (String name : ABSENT_PACKAGES.split(" ", -1)) {
            group.logical("use" + name, "MITgcm's package " + name.toLowerCase(Locale.ROOT))
                    .refuseUnless(false);
        }
        group.noEffect("Only embeds source files in MITgcm's executable", "useEMBED_FILES");
        return on;
    }
}
