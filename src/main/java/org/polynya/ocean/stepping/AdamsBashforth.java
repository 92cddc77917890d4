package org.polynya.ocean.stepping;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.put;

import jdk.incubator.vector.DoubleVector;
import org.polynya.coupling.Context;
import org.polynya.grid.Position;
import org.polynya.io.DeclaredField;
import org.polynya.parallel.Tile;

/** Extrapolates a tendency to the middle of the step from its last value. With no history, the step is a forward one. */
public final class AdamsBashforth {
    private final DeclaredField history;
    private final double weight;

    /** The history is stored as {@code name} in the pickup {@code file}. */
    public AdamsBashforth(Context context, SteppingSettings settings, Position position, String file, String name) {
        weight = settings.extrapolation;
        history = context.fields()
                .declare(name, position, context.grid().nz, "field/s", "Tendency of the last step")
                .inPickup(file, name, DeclaredField.Need.FOR_EXACTNESS);
    }

    /** Replaces {@code tendency} by its extrapolation, and remembers it for the next step. */
    public void extrapolate(Tile tile, int k, double[] tendency, int from, int to, boolean firstStep) {
        double change = firstStep && !history.isRestored() ? 0 : weight;
        double[] last = history.field().at(tile, k);
        for (int p = from; p < to; p += LANES) {
            DoubleVector now = at(tendency, p);
            put(tendency, p, now.sub(at(last, p)).mul(change).add(now));
            put(last, p, now);
        }
    }
}
