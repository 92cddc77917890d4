package org.polynya.plot;

import java.math.BigDecimal;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnitSource;
import org.jfree.chart.axis.TickUnits;

/** The steps between the ticks of an axis, with labels that are exact at any magnitude. */
final class Ticks {
    /** Steps outside these powers of ten are labelled with an exponent, unless that would be -1, 0 or 1. */
    private static final int LEAST_PLAIN = -3;

    private static final int MOST_PLAIN = 5;
    private static final int EXTREME = 40;

    static final TickUnitSource ALL = all();

    private Ticks() {}

    private static TickUnits all() {
        TickUnits units = new TickUnits();
        for (int power = -EXTREME; power <= EXTREME; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                BigDecimal step = BigDecimal.valueOf(digit, -power);
                units.add(new NumberTickUnit(step.doubleValue()) {
                    private static final long serialVersionUID = 1;

                    @Override
                    public String valueToString(double value) {
                        return label(value, step);
                    }
                });
            }
        }
        return units;
    }

    /** The multiple of {@code step} that is nearest to {@code value}. */
    static String label(double value, BigDecimal step) {
        BigDecimal tick = step.multiply(BigDecimal.valueOf(Math.round(value / step.doubleValue())))
                .stripTrailingZeros();
        int power = tick.precision() - tick.scale() - 1;
        boolean plain = (-step.scale() >= LEAST_PLAIN && -step.scale() <= MOST_PLAIN) || Math.abs(power) < 2;
        return plain ? tick.toPlainString() : tick.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
    }
}
