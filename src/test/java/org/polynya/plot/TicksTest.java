package org.polynya.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicksTest {
    @ParameterizedTest
    @CsvSource({
        "0.30000000000000004, 0.1, 0.3",
        "-1e-20, 2e-4, 0",
        "0.0012, 2e-4, 1.2e-3",
        "-6e-7, 2e-7, -6e-7",
        "34.500002, 1e-6, 34.500002",
        "250000, 5e4, 250000",
        "1.5e9, 5e8, 1.5e9"
    })
    void labelsAreExactAndShort(double value, BigDecimal step, String label) {
        assertThat(Ticks.label(value, step)).isEqualTo(label);
    }
}
