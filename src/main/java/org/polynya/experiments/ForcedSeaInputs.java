package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.io.Precision;

/** A closed sea, and coarse weather in which a low passes every four days. */
final class ForcedSeaInputs implements InputGenerator {
    private static final int NX = 24;
    private static final int NY = 20;
    private static final int COLUMNS = 5;
    private static final int ROWS = 4;

    @Override
    public void write(Path experiment) {
        SetupFolder input = new SetupFolder(experiment.resolve("input"), Precision.SINGLE)
                .field("basin.bin", NX, NY, 1, (i, j, k) -> i == 0 || j == 0 || (i > 18 && j < 8) ? 0 : -400)
                .field("atemp.bin", COLUMNS, ROWS, 12, (i, j, month) -> 9 - 1.5 * j - 5 * winter(month))
                .field("aqh.bin", COLUMNS, ROWS, 12, (i, j, month) -> 0.006 - 0.0005 * j - 0.002 * winter(month))
                .field("swdown.bin", COLUMNS, ROWS, 12, (i, j, month) -> 125 - 5 * j - 105 * winter(month))
                .field("lwdown.bin", COLUMNS, ROWS, 12, (i, j, month) -> 310 - 5 * j - 30 * winter(month));
        weather(input, "_2004", 0, 366);
        weather(input, "_2005", 366, 3);
    }

    private static double winter(int month) {
        return StrictMath.cos(2 * Math.PI * month / 12);
    }

    private static void weather(SetupFolder input, String year, int firstDay, int days) {
        input.field(
                        "apressure" + year,
                        COLUMNS,
                        ROWS,
                        days,
                        (i, j, day) -> 1010 - 15 * StrictMath.cos(phase(i, firstDay + day)) * StrictMath.cos(j - 1.5))
                .field(
                        "uwind" + year,
                        COLUMNS,
                        ROWS,
                        days,
                        (i, j, day) -> 6 - 8 * StrictMath.cos(phase(i, firstDay + day)) * StrictMath.sin(j - 1.5))
                .field(
                        "vwind" + year,
                        COLUMNS,
                        ROWS,
                        days,
                        (i, j, day) -> 9 * StrictMath.sin(phase(i, firstDay + day)) * StrictMath.cos(j - 1.5));
    }

    private static double phase(int column, int day) {
        return 0.8 * column - 0.5 * Math.PI * day;
    }
}
