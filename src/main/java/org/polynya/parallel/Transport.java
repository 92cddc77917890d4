package org.polynya.parallel;

/** Messages between the ranks of a run. Those from one rank to another arrive in the order sent. */
public interface Transport {
    /** A run in one process. */
    Transport ALONE = new Transport() {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public void send(double[] buffer, int offset, int count, int peer) {
            throw new IllegalStateException("a lone rank has no peer");
        }

        @Override
        public void receive(double[] buffer, int offset, int count, int peer) {
            throw new IllegalStateException("a lone rank has no peer");
        }

        @Override
        public void complete() {}
    };

    int rank();

    int size();

    /** Starts a send. The buffer must be left alone until {@link #complete}. */
    void send(double[] buffer, int offset, int count, int peer);

    /** Starts a receive, which {@link #complete} finishes. */
    void receive(double[] buffer, int offset, int count, int peer);

    /** Waits for every send and receive that has been started. */
    void complete();
}
