package org.polynya.ocean;

import java.util.Optional;
import org.polynya.config.Group;
import org.polynya.config.InputFile;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Feature;

/** Which surface fluxes have their mean over the ocean removed in every step. */
final class BalanceSettings {
    final boolean freshWater;
    /** Where the mean fresh water is taken from, if not evenly. */
    final Optional<InputFile> weights;

    final boolean heat;
    final boolean thetaRelaxation;
    final boolean saltRelaxation;

    BalanceSettings(CommonSettings common) {
        Group group = common.namelists.group("data", "PARM01");
        Group inputs = common.namelists.group("data", "PARM05");
        boolean evenly = group.logical("balanceEmPmR", "The same as selectBalanceEmPmR = 1")
                .or(false);
        int choice = group.integer(
                        "selectBalanceEmPmR",
                        "Remove the mean fresh-water flux: 0 no, 1 evenly, 2 by the weights of wghtBalanceFile")
                .between(0, 2)
                .or(evenly ? 1 : 0, "from balanceEmPmR");
        Optional<InputFile> file =
                inputs.inputFile("wghtBalanceFile", "", "Weights with which the mean fresh-water flux is removed");
        freshWater = choice > 0;
        weights = file.filter(unused -> choice == 2);
        heat = group.logical("balanceQnet", "Remove the mean heat flux").or(false);
        thetaRelaxation = group.logical("balanceThetaClimRelax", "Remove the mean relaxation of surface temperature")
                .or(false);
        saltRelaxation = group.logical("balanceSaltClimRelax", "Remove the mean relaxation of surface salinity")
                .or(false);
        group.noEffect("Only prints what balancing removes", "balancePrintMean");
        if (evenly && choice != 1) {
            group.reject("balanceEmPmR", "contradicts selectBalanceEmPmR; remove one of them");
        }
        if (file.isPresent() && choice != 2) {
            inputs.warn("wghtBalanceFile", "has no effect unless selectBalanceEmPmR = 2");
        }
        if ((freshWater || heat) && common.uses(Feature.SEA_ICE) && !common.uses(Feature.WINTON_ICE)) {
            group.reject(
                    heat ? "balanceQnet" : evenly ? "balanceEmPmR" : "selectBalanceEmPmR",
                    "is not supported with the thermodynamics of useSEAICE");
        }
    }
}
