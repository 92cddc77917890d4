package org.polynya.mixing.pwp;

/** The densities of a {@link WaterColumn}, kg/m3. */
interface Stratification {
    /** By how much the water of level {@code lower} is denser than that of {@code upper} at the same pressure. */
    double excess(int upper, int lower);

    /** The density by which an excess is divided to give buoyancy. */
    double density(int k);

    /** Takes note that the levels from {@code first} to {@code last} have new temperatures and salinities. */
    void changed(int first, int last);
}
