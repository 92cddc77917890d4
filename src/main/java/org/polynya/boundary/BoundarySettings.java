package org.polynya.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polynya.config.Group;
import org.polynya.config.InputFile;
import org.polynya.coupling.CommonSettings;

/** The file data.obcs. */
public final class BoundarySettings {
    final List<SideSettings> sides = new ArrayList<>();
    final boolean prescribed;
    final boolean fixTopography;
    final Optional<InputFile> insideMask;

    /** The normal velocity just outside the boundary, as a share of that on it. */
    final double outerVelocityShare;

    public BoundarySettings(CommonSettings common) {
        Group group = common.namelists.group("data.obcs", "OBCS_PARM01");
        for (Side side : Side.values()) {
            sides.add(new SideSettings(side, group, common.grid));
        }
        prescribed = group.logical("useOBCSprescribe", "Read boundary values from files")
                .or(false);
        fixTopography = group.logical(
                        "OBCSfixTopo", "Raise the sea floor of a boundary cell to that of the cell inside it")
                .or(false);
        insideMask = group.inputFile("insideOBmaskFile", "", "1 inside the open boundaries, 0 on and beyond them");
        outerVelocityShare = group.real(
                        "OBCS_uvApplyFac", "", "Normal velocity just outside the boundary, as a share of that on it")
                .or(1.0);
        group.noEffect("Polynya has no monitor of the boundaries", "OBCS_monitorFreq OBCS_monSelect OBCSprintDiags");
        common.options.noEffect(
                "ALLOW_OBCS_NORTH ALLOW_OBCS_SOUTH ALLOW_OBCS_EAST ALLOW_OBCS_WEST ALLOW_ORLANSKI ALLOW_OBCS_PRESCRIBE ALLOW_OBCS_BALANCE"
                        + " ALLOW_OBCS_STEVENS ALLOW_OBCS_SPONGE ALLOW_OBCS_SEAICE_SPONGE ALLOW_OBCS_TIDES");
    }

    SideSettings of(Side side) {
        return sides.get(side.ordinal());
    }
}
