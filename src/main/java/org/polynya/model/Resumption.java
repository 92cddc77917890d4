package org.polynya.model;

import java.util.List;
import java.util.Optional;
import org.polynya.io.Fortran;
import org.polynya.io.PickupSet;
import org.polynya.parallel.Ranks;

/** The pickup in the output folder from which a run carries on. */
record Resumption(int iteration, String suffix) {
    /** Pickups that are not kept for good take these names in turn. */
    static final List<String> ROLLING = List.of("ckptA", "ckptB");

    /** Tells every rank what the root has found. */
    static Optional<Resumption> agree(Optional<PickupSet> foundByRoot, Ranks ranks) {
        int iteration = (int) ranks.max(foundByRoot.map(PickupSet::iteration).orElse(-1));
        int rolling = (int)
                ranks.max(foundByRoot.map(set -> ROLLING.indexOf(set.suffix())).orElse(-1));
        return iteration < 0
                ? Optional.empty()
                : Optional.of(
                        new Resumption(iteration, rolling < 0 ? Fortran.iteration(iteration) : ROLLING.get(rolling)));
    }
}
