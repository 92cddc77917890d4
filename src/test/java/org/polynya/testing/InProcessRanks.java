package org.polynya.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynya.parallel.Ranks;
import org.polynya.parallel.Transport;

/** Ranks as threads that pass copies through queues, so that tests of the decomposition need no MPJ. */
public final class InProcessRanks implements Transport {
    private static final long PATIENCE_SECONDS = 120;

    private final int rank;
    private final int size;
    private final List<BlockingQueue<double[]>> queues;
    private final List<Runnable> receives = new ArrayList<>();

    private InProcessRanks(int rank, int size, List<BlockingQueue<double[]>> queues) {
        this.rank = rank;
        this.size = size;
        this.queues = queues;
    }

    /** Runs the same program on every rank, and gives what each returns. */
    public static <T> List<T> run(int size, Function<Ranks, T> program) {
        List<BlockingQueue<double[]>> queues = Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
                .limit((long) size * size)
                .toList();
        List<CompletableFuture<T>> results = IntStream.range(0, size)
                .mapToObj(rank -> CompletableFuture.supplyAsync(
                        () -> program.apply(new Ranks(new InProcessRanks(rank, size, queues))), InProcessRanks::start))
                .toList();
        CompletableFuture.anyOf(results.toArray(CompletableFuture<?>[]::new)).join();
        return results.stream().map(CompletableFuture::join).toList();
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void send(double[] buffer, int offset, int count, int peer) {
        queues.get(rank * size + peer).add(Arrays.copyOfRange(buffer, offset, offset + count));
    }

    @Override
    public void receive(double[] buffer, int offset, int count, int peer) {
        receives.add(() -> {
            double[] message = take(peer);
            if (message == null || message.length != count) {
                throw new AssertionError("rank " + rank + " is out of step with rank " + peer);
            }
            System.arraycopy(message, 0, buffer, offset, count);
        });
    }

    private double[] take(int peer) {
        try {
            return queues.get(peer * size + rank).poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void complete() {
        receives.forEach(Runnable::run);
        receives.clear();
    }
}
