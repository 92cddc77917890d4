package org.polynya.model;

/** The places in a run at which packages act. Within a phase they act in the order in which they were installed. */
enum Phase {
    /** Once, when the first state has been initialised or restored, before the ocean completes its own. */
    START,
    /** At the very start of a step, on the state that the last one left. */
    SAMPLING,
    /** Fills the surface fluxes and the atmosphere for the time at the start of the step. */
    FORCING,
    /** Steps sea ice, which changes the surface fluxes. Open boundaries know their new values. */
    SEA_ICE,
    /** Finds mixing coefficients. Density and the ocean's surface fluxes are up to date. */
    MIXING,
    LAND_ICE,
    /** Rearranges the new flow within columns, before w follows from it. Staggered tracers have yet to step. */
    STIRRING,
    /** Rearranges columns at the end of a step. The halos of tracers are exchanged afterwards, those of the flow not. */
    ADJUSTMENT,
    /** Reports on the first state and on the state after each step. */
    MONITOR,
    /** Writes files for the first state and after each step. */
    OUTPUT,
    /** Once, after the last step. */
    FINISH
}
