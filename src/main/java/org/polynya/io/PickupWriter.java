package org.polynya.io;

import java.nio.file.Path;
import java.util.List;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Field;
import org.polynya.time.Clock;

/** Writes the declared fields as pickups in MITgcm's format. */
public final class PickupWriter {
    private final Domain domain;
    private final FieldRegistry registry;

    public PickupWriter(Domain domain, FieldRegistry registry) {
        this.domain = domain;
        this.registry = registry;
    }

    public void write(Path folder, String suffix, Clock clock) {
        MdsWriter writer = new MdsWriter(domain, folder);
        registry.byPickupFile().forEach((file, declared) -> {
            List<Field> fields = declared.stream().map(DeclaredField::field).toList();
            List<String> names = declared.stream()
                    .map(field -> field.pickup().orElseThrow().name())
                    .toList();
            // A file of fields that are all equally deep has one record for each; any other has one for each slice.
            int depth = fields.get(fields.size() - 1).levels();
            int records = fields.stream().mapToInt(Field::levels).sum() / depth;
            Shape shape = new Shape(domain.tiling().nx(), domain.tiling().ny(), depth);
            MdsMeta meta = MdsMeta.of(shape, Precision.DOUBLE, records, clock.iteration());
            writer.write(file + "." + suffix, meta.withFields(names, List.of(clock.time())), fields);
        });
        registry.pickupParts().forEach(part -> part.write(writer, suffix));
    }
}
