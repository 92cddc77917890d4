package org.polynya.model;

import java.nio.file.Path;
import java.util.List;
import org.polynya.coupling.Context;
import org.polynya.io.DeclaredField;
import org.polynya.io.Fortran;
import org.polynya.io.GridWriter;
import org.polynya.io.MdsWriter;
import org.polynya.io.OutputSettings;
import org.polynya.io.PickupWriter;
import org.polynya.time.Clock;

/** Writes the grid, the snapshots and the pickups of a run when they are due. */
final class StateOutput {
    private final Context context;
    private final OutputSettings settings;
    private final MdsWriter writer;
    private final PickupWriter pickups;
    private final List<DeclaredField> fields;
    private boolean nextRollingIsA = true;

    StateOutput(Context context, Path folder) {
        this.context = context;
        settings = context.settings().output;
        writer = new MdsWriter(context.domain(), folder);
        pickups = new PickupWriter(context.domain(), context.fields());
        fields = context.fields().all().stream()
                .filter(field -> field.snapshot().isPresent())
                .toList();
    }

    void write() {
        Clock clock = context.clock();
        if (clock.atStart()) {
            GridWriter.write(context.grid(), context.settings().seawater.gravity, writer, settings.precision);
        }
        boolean atEitherEnd = settings.snapshotsAtEnds && (clock.atStart() || clock.atEnd());
        for (DeclaredField field : fields) {
            DeclaredField.Snapshot snapshot = field.snapshot().orElseThrow();
            if (atEitherEnd || clock.isDue(snapshot.interval().orElse(settings.snapshotInterval))) {
                writer.write(
                        snapshot.name() + "." + Fortran.iteration(clock.iteration()),
                        field.field(),
                        settings.precision,
                        clock.iteration());
            }
        }
        if (clock.atStart()) {
            return;
        }
        if (clock.isDue(settings.permanentPickupInterval)) {
            pickups.write(writer.folder(), Fortran.iteration(clock.iteration()), clock);
        } else if (clock.isDue(settings.rollingPickupInterval) || (clock.atEnd() && settings.pickupAtEnd)) {
            pickups.write(writer.folder(), nextRollingIsA ? "ckptA" : "ckptB", clock);
            nextRollingIsA = !nextRollingIsA;
        }
    }
}
