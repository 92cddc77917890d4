package org.polynya.cluster;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.polynya.config.IoFailure;

/** Starts the ranks of a run as JVMs on this machine, with no MPJ daemon, and waits for them. */
public final class LocalRanks {
    private static final String CHILD = "polynya.localRank";
    private static final int POLL_MILLISECONDS = 100;
    /** How long the other ranks may outlive the first to end. All have come to the same end by then, or never will. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(5);

    private final List<Process> processes = new ArrayList<>();
    private final BooleanSupplier stopRequested;

    private LocalRanks(BooleanSupplier stopRequested) {
        this.stopRequested = stopRequested;
    }

    /** Runs {@code mainClass} on {@code count} ranks, and gives their exit status. */
    public static int run(int count, Class<?> mainClass, List<String> arguments, BooleanSupplier stopRequested) {
        LocalRanks ranks = new LocalRanks(stopRequested);
        try (ServerSocket server = new ServerSocket(0, count, InetAddress.getLoopbackAddress())) {
            for (int rank = 0; rank < count; rank++) {
                ranks.start(rank, count, server.getLocalPort(), mainClass, arguments);
            }
            ranks.introduce(server);
            return ranks.await();
        } catch (IOException e) {
            throw new UncheckedIOException("the ranks could not be started: " + IoFailure.reason(e), e);
        } finally {
            ranks.processes.forEach(Process::destroyForcibly);
        }
    }

    /** Whether this JVM is such a rank. If so, it will end as soon as the process that started it does. */
    public static boolean followParent() {
        if (!Boolean.getBoolean(CHILD)) {
            return false;
        }
        Thread thread = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                Runtime.getRuntime().halt(LostRank.STATUS);
            }
        });
        thread.setDaemon(true);
        thread.start();
        return true;
    }

    private void start(int rank, int count, int port, Class<?> mainClass, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        String classPath = System.getProperty("java.class.path")
                + File.pathSeparator
                + String.join(File.pathSeparator, MpjLibrary.classPath());
        String configuration = "#Number of Processes;" + count
                + ";#Protocol Switch Limit;131072;#Server Name;127.0.0.1;#Server Port;" + port;
        command.addAll(List.of(
                "-D" + CHILD + "=true",
                "-cp",
                classPath,
                mainClass.getName(),
                Integer.toString(rank),
                configuration,
                "niodev"));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("MPJ_HOME", MpjLibrary.home().toString());
        processes.add(builder.start());
    }

    /** Each rank calls in with the two ports that it listens on, and is told those of all. */
    private void introduce(ServerSocket server) throws IOException {
        List<Socket> callers = new ArrayList<>();
        Map<Integer, String> addresses = new TreeMap<>();
        server.setSoTimeout(POLL_MILLISECONDS);
        try {
            while (callers.size() < processes.size()) {
                try {
                    callers.add(server.accept());
                } catch (SocketTimeoutException waiting) {
                    if (!processes.stream().allMatch(Process::isAlive)) {
                        throw new IOException("one of them ended before it had joined", waiting);
                    }
                    continue;
                }
                DataInputStream in =
                        new DataInputStream(callers.get(callers.size() - 1).getInputStream());
                in.readUTF();
                int writePort = in.readInt();
                int readPort = in.readInt();
                int rank = in.readInt();
                addresses.put(rank, ";127.0.0.1@" + readPort + "@" + writePort + "@" + rank + "@0");
            }
            for (Socket caller : callers) {
                new DataOutputStream(caller.getOutputStream())
                        .writeUTF("#Peer Information" + String.join("", addresses.values()));
            }
        } finally {
            for (Socket caller : callers) {
                caller.close();
            }
        }
    }

    private int await() {
        boolean forwarded = false;
        long lastAllAlive = System.nanoTime();
        while (true) {
            List<Process> ended =
                    processes.stream().filter(process -> !process.isAlive()).toList();
            for (Process process : ended) {
                // With the status of a run, the ranks have said what there is to say; 1 is that of a JVM that failed.
                if (process.exitValue() == 1 || process.exitValue() > LostRank.STATUS) {
                    throw new UncheckedIOException(
                            LostRank.message(processes.indexOf(process), " (status " + process.exitValue() + ")"),
                            new IOException());
                }
            }
            if (ended.isEmpty()) {
                lastAllAlive = System.nanoTime();
            } else if (ended.size() == processes.size() || System.nanoTime() - lastAllAlive > PATIENCE) {
                return ended.stream().mapToInt(Process::exitValue).max().orElseThrow();
            }
            if (stopRequested.getAsBoolean() && !forwarded) {
                // Process.destroy would also close the pipe by which a rank knows that its parent lives.
                processes.forEach(process -> process.toHandle().destroy());
                forwarded = true;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS / 4));
        }
    }
}
