package org.polynya.boundary;

import java.util.Arrays;
import java.util.Optional;
import org.polynya.config.InputFile;
import org.polynya.coupling.Context;
import org.polynya.io.RecordPair;
import org.polynya.io.Shape;
import org.polynya.io.SliceSource;
import org.polynya.time.RecordSchedule;

/** The values of one field along one side, by level and place. Every rank holds the whole side. */
final class Section {
    final double[][] values;

    private final RecordSchedule schedule;
    private final Optional<RecordPair<double[][]>> records;

    /** With no file, the values stay at {@code profile}, which is by level. */
    Section(Context context, int length, Optional<InputFile> file, double[] profile) {
        int levels = profile.length;
        values = new double[levels][length];
        for (int k = 0; k < levels; k++) {
            Arrays.fill(values[k], profile[k]);
        }
        schedule = context.settings().time.forcing;
        int needed = schedule.recordsNeeded(
                context.clock().time(), context.settings().time.endTime());
        records = file.map(found -> {
            SliceSource source = context.reader().files().open(found, new Shape(length, 1, levels), needed);
            return new RecordPair<>(new double[levels][length], new double[levels][length], (buffer, record) -> {
                for (int k = 0; k < levels; k++) {
                    source.read((long) record * levels + k, buffer[k]);
                }
            });
        });
    }

    boolean hasFile() {
        return records.isPresent();
    }

    void update(double time) {
        if (records.isEmpty()) {
            return;
        }
        RecordSchedule.Bracket bracket = schedule.at(time);
        records.get().moveTo(bracket);
        double[][] earlier = records.get().earlier();
        double[][] later = records.get().later(bracket);
        for (int k = 0; k < values.length; k++) {
            for (int n = 0; n < values[k].length; n++) {
                values[k][n] = (1 - bracket.weight()) * earlier[k][n] + bracket.weight() * later[k][n];
            }
        }
    }
}
