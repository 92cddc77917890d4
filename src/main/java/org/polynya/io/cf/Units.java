package org.polynya.io.cf;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns units as Polynya prints them, such as {@code kg/(m2 s)}, into CF's form: {@code kg m-2 s-1}. */
final class Units {
    private static final Pattern QUOTIENT = Pattern.compile("([\\w ]+)/\\(?([\\w ]+)\\)?");
    private static final Pattern FACTOR = Pattern.compile("([A-Za-z]+)(\\d*)");

    private Units() {}

    static String asCf(String unit) {
        Matcher quotient = QUOTIENT.matcher(unit);
        if (!quotient.matches()) {
            return unit.isEmpty() ? "1" : unit;
        }
        String divisor = FACTOR.matcher(quotient.group(2))
                .replaceAll(factor -> factor.group(1) + "-" + (factor.group(2).isEmpty() ? "1" : factor.group(2)));
        return quotient.group(1).equals("1") ? divisor : quotient.group(1) + " " + divisor;
    }
}
