package org.polynya.ocean.momentum;

import org.polynya.config.Group;

/** Friction at the sea floor. */
final class DragSettings {
    /** How the speed at a face is found, in the order of {@code selectBotDragQuadr}. */
    enum Speed {
        FROM_KINETIC_ENERGY,
        AT_FACE,
        AT_FACE_FROM_WET_POINTS
    }

    final boolean noSlip;
    final boolean noSlipInPartialCell;

    /** In m/s. */
    final double linear;

    final double quadratic;
    final Speed speed;

    DragSettings(Group group) {
        noSlip = group.logical("no_slip_bottom", "No slip at the sea floor").or(true);
        noSlipInPartialCell = group.logical(
                        "bottomVisc_pCell", "No-slip drag takes the thickness of a partial cell into account")
                .or(false);
        linear = group.real("bottomDragLinear", "m/s", "Linear bottom drag")
                .atLeast(0)
                .or(0.0);
        quadratic = group.real("bottomDragQuadratic", "", "Quadratic bottom drag coefficient")
                .atLeast(0)
                .or(0.0);
        int choice = group.integer(
                        "selectBotDragQuadr",
                        "Speed in the quadratic drag: 0 from kinetic energy, 1 at the face, 2 from wet points")
                .between(-1, 2)
                .or(-1, "0");
        speed = Speed.values()[Math.max(choice, 0)];
        group.real("zRoughBot", "m", "Drag from a roughness length").refuseUnless(0.0);
        group.integer("selectImplicitDrag", "Implicit bottom drag").refuseUnless(0);
    }

    boolean acts() {
        return noSlip || linear != 0 || quadratic != 0;
    }
}
