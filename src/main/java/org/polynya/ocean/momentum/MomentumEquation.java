package org.polynya.ocean.momentum;

import org.polynya.coupling.Velocity;
import org.polynya.ocean.stepping.AdamsBashforth;
import org.polynya.parallel.Field;

/** What all threads share of the equation of one velocity component; {@code predicted} receives its step. */
record MomentumEquation(
        Velocity velocity,
        Field predicted,
        AdamsBashforth extrapolation,
        Field dragCoefficient,
        MomentumProbes.Terms probes) {}
