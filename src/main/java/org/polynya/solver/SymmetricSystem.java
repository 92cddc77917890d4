package org.polynya.solver;

import org.polynya.parallel.Field;
import org.polynya.parallel.Tile;

/** A definite symmetric operator with its preconditioner, both without a stored matrix. */
public interface SymmetricSystem {
    /** {@code out = A x} in the tile's own cells; {@code x} is valid one cell into the halo. */
    void apply(Tile tile, Field x, Field out);

    /** Does the part of the preconditioning of {@code r} that needs the whole domain, outside any tile task. */
    default void prepare(Field r) {}

    /** {@code out = M r} out to one cell into the halo; {@code r} is valid {@link #residualHalo} cells into it. */
    void precondition(Tile tile, Field r, Field out);

    int residualHalo();
}
