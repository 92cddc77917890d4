package org.polynya.model;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.polynya.coupling.Context;
import org.polynya.io.DeclaredField;
import org.polynya.io.Fortran;
import org.polynya.io.GridWriter;
import org.polynya.io.MdsWriter;
import org.polynya.io.OutputSettings;
import org.polynya.time.Clock;

/** Writes the grid once, and the snapshots of the state when they are due. */
final class Snapshots {
    private final Context context;
    private final OutputSettings settings;
    private final MdsWriter writer;
    private final DeclaredField[] fields;

    Snapshots(Context context, Path folder) {
        this.context = context;
        settings = context.settings().output;
        writer = new MdsWriter(context.domain(), folder);
        fields = context.fields().all().stream()
                .filter(field -> field.snapshot().isPresent())
                .toArray(DeclaredField[]::new);
    }

    void write() {
        Clock clock = context.clock();
        boolean first = clock.iteration() == clock.settings().firstIteration;
        if (first) {
            GridWriter.write(context.grid(), context.settings().seawater.gravity, writer, settings.precision);
        } else if (clock.atStart()) {
            // The run that was resumed has written this state.
            return;
        }
        for (DeclaredField field : fields) {
            double interval = field.snapshot().orElseThrow().interval().orElse(settings.snapshotInterval);
            if ((settings.snapshotsAtEnds && (first || clock.atEnd())) || clock.isDue(interval)) {
                write(field, "");
            }
        }
    }

    /** Writes every field of the snapshots now, under names that start with {@code prefix}. */
    void writeAll(String prefix) {
        Stream.of(fields).forEach(field -> write(field, prefix));
    }

    private void write(DeclaredField field, String prefix) {
        int iteration = context.clock().iteration();
        writer.write(
                prefix + field.snapshot().orElseThrow().name() + "." + Fortran.iteration(iteration),
                field.field(),
                settings.precision,
                iteration);
    }
}
