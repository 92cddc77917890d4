package org.polynya.cli;

import java.util.concurrent.CompletableFuture;

/** Turns SIGTERM and Ctrl-C into a request to stop, so that a run can end at a step with a pickup. */
final class StopSignal {
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile boolean heeded;
    private volatile boolean requested;

    /** Hooks into the JVM's shutdown. Where ranks share a JVM, only one of them {@code ownsProcess}. */
    void install(boolean ownsProcess) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested = true;
            if (heeded && !status.isDone()) {
                int code = status.join();
                if (ownsProcess) {
                    Runtime.getRuntime().halt(code);
                }
            }
        }));
    }

    /** From now on a signal waits for {@link #release}, instead of ending the process at once. */
    void heed() {
        heeded = true;
    }

    boolean isRequested() {
        return requested;
    }

    void release(int exitStatus) {
        status.complete(exitStatus);
    }
}
