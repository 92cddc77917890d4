package org.polynya.parallel;

import java.util.function.Consumer;

/** The halo exchange of a fixed set of fields, planned once and done many times. */
public final class Halo {
    private final Domain domain;
    private final Field[] fields;
    private final HaloPatch[][] patches;
    private final Consumer<Tile> fill = this::fill;

    Halo(Domain domain, HaloPatch[][] patches, Field[] fields) {
        this.domain = domain;
        this.patches = patches;
        this.fields = fields;
    }

    /** Fills the halos from the tiles that own those cells. Every rank must call it, outside any tile task. */
    public void exchange() {
        domain.each(fill);
    }

    private void fill(Tile tile) {
        for (Field field : fields) {
            for (int k = 0; k < field.levels(); k++) {
                double[] plane = field.at(tile, k);
                for (HaloPatch patch : patches[tile.number]) {
                    patch.copy(field.at(patch.source(), k), plane);
                }
            }
        }
    }
}
