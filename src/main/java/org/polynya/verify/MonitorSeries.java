package org.polynya.verify;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polynya.config.InputException;
import org.polynya.config.IoFailure;

/** The monitored quantities in an output.txt, Polynya's or MITgcm's. */
final class MonitorSeries {
    private static final Pattern RECORD = Pattern.compile("(?:%MON\\s++(\\w++)|\\b(cg2d_init_res))\\s*+=\\s*+(\\S++)");
    private static final Pattern STATISTIC =
            Pattern.compile("((?:dynstat|forcing|seaice|trcstat|exf)_\\w+|ke)_(?:max|min|mean|sd)");
    private static final Pattern SCALAR = Pattern.compile("cg2d_init_res|thSI_(?!time)\\w+");

    private MonitorSeries() {}

    /** For each quantity, such as dynstat_eta, the series of each of its statistics. */
    static Map<String, Series> read(Path output) {
        Map<String, Series> quantities = new LinkedHashMap<>();
        try (BufferedReader lines = Files.newBufferedReader(output, StandardCharsets.ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher record = RECORD.matcher(line);
                if (record.find()) {
                    String key = record.group(1) != null ? record.group(1) : record.group(2);
                    Matcher statistic = STATISTIC.matcher(key);
                    if (statistic.matches() || SCALAR.matcher(key).matches()) {
                        quantities
                                .computeIfAbsent(statistic.matches() ? statistic.group(1) : key, unused -> new Series())
                                .add(key, number(record.group(3)));
                    }
                }
            }
        } catch (IOException e) {
            throw new InputException(output + ": " + IoFailure.reason(e));
        }
        return quantities;
    }

    /** Fortran drops the E from an exponent of three digits. */
    private static double number(String text) {
        try {
            return Double.parseDouble(text.replaceFirst("(?<=\\d)([+-]\\d{3})$", "E$1"));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
