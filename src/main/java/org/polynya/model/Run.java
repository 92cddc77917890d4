package org.polynya.model;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.polynya.config.InputException;
import org.polynya.config.IoFailure;
import org.polynya.config.RunFolders;
import org.polynya.coupling.Context;
import org.polynya.io.JsonFiles;
import org.polynya.time.Clock;

/** A run from its first state to its last, with all its output. */
public final class Run {
    /** Hears how a run is getting on. */
    public interface Listener {
        Listener SILENT = new Listener() {};

        /** Called once the input has been accepted. */
        default void started(Context context) {}

        default void stepped(Clock clock) {}
    }

    private Run() {}

    /**
     * Carries a run out.
     *
     * @throws InputException if the input is faulty; nothing has been written then
     * @throws InstabilityException if the solution blows up
     * @throws UncheckedIOException if a file cannot be read or written
     */
    public static RunRecord execute(RunRequest request, Listener listener) {
        long start = System.nanoTime();
        Setup setup = Setup.read(request);
        requireApartFromInput(request.output(), setup.common.namelists.folders());
        Path log = request.output().resolve("output.txt");
        try (Model model = Model.assemble(setup, request)) {
            Files.createDirectories(request.output());
            try (Writer lines = Files.newBufferedWriter(log)) {
                integrate(model, lines, listener);
            }
            Clock clock = model.context().clock();
            JsonFiles.write(
                    request.output().resolve(ChecksumRecord.FILE),
                    new ChecksumRecord(1, clock.iteration(), model.checksums()));
            RunRecord record = RunRecord.of(model, (System.nanoTime() - start) * 1e-9);
            JsonFiles.write(request.output().resolve(RunRecord.FILE), record);
            return record;
        } catch (IOException e) {
            throw IoFailure.of("write", log, e);
        }
    }

    private static void requireApartFromInput(Path output, RunFolders folders) {
        for (Path folder : folders.folders()) {
            try {
                if (Files.exists(output) && Files.isSameFile(folder, output)) {
                    throw new InputException(
                            "--out " + output + ": is an input folder, and those are never written to");
                }
            } catch (IOException e) {
                throw IoFailure.of("read", folder, e);
            }
        }
    }

    private static void integrate(Model model, Writer log, Listener listener) throws IOException {
        Context context = model.context();
        Assembly assembly = model.assembly();
        StringBuilder pending = new StringBuilder();
        context.monitor().sendTo(line -> pending.append(line).append('\n'));
        context.monitor().line("// Polynya " + RunRecord.currentVersion());
        context.problems().warnings().forEach(warning -> context.monitor().line("// Warning: " + warning));
        assembly.on(Phase.OUTPUT, "output", new StateOutput(context, assembly.outputFolder)::write);
        Runnable output = assembly.phase(Phase.OUTPUT);
        listener.started(context);
        try {
            model.report();
            output.run();
            while (!context.clock().atEnd()) {
                log.append(pending).flush();
                pending.setLength(0);
                model.step();
                model.report();
                output.run();
                listener.stepped(context.clock());
            }
            assembly.phase(Phase.FINISH).run();
            assembly.remarks().forEach(remark -> context.monitor().line("// " + remark));
            context.monitor().line("// Execution ended Normally");
        } finally {
            log.append(pending);
        }
    }
}
