package org.polynya.cluster;

/** How a run ends when one of its ranks vanishes. */
final class LostRank {
    /** The exit status, which is also the highest that a rank gives of itself. */
    static final int STATUS = 4;

    private LostRank() {}

    /** {@code detail} follows "was lost". */
    static String message(int rank, String detail) {
        return "rank " + rank + " was lost" + detail + "; run again with --resume to carry on from the last pickup";
    }
}
