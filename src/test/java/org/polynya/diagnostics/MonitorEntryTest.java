package org.polynya.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorEntryTest {
    @Test
    void readsFortransNumbersAndSeesALineCutShort(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("output.txt"), """
(PID.TID 0000.0001) %MON time_tsnumber = 12
(PID.TID 0000.0001) %MON tiny = -1.5000000000000-101
 cg2d_init_res = 2.50E+00
(PID.TID 0000.0001) %MON ke_max = 3.14""");

        assertThat(MonitorEntry.readAll(log))
                .containsExactly(
                        new MonitorEntry("time_tsnumber", 12),
                        new MonitorEntry("tiny", -1.5e-101),
                        new MonitorEntry("cg2d_init_res", 2.5),
                        new MonitorEntry("ke_max", Double.NaN));
    }
}
