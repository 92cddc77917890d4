package org.polynya.diagnostics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polynya.config.InputException;
import org.polynya.config.IoFailure;

/** One number that the monitor has written, Polynya's or MITgcm's. It is NaN if a crash has cut it short. */
public record MonitorEntry(String name, double value) {
    private static final Pattern LINE = Pattern.compile("(?:%MON\\s++(\\w++)|\\b(cg2d_init_res))\\s*+=\\s*+(\\S++)");

    /** Fortran drops the E from an exponent of three digits. A count has no point and no exponent. */
    private static final Pattern NUMBER = Pattern.compile("([+-]?\\d*\\.\\d+)[Ee]?([+-]\\d{2,3})|\\d+");

    /** The entries of an output.txt, in order. */
    public static List<MonitorEntry> readAll(Path output) {
        try (Stream<String> lines = Files.lines(output, StandardCharsets.ISO_8859_1)) {
            return lines.map(LINE::matcher)
                    .filter(Matcher::find)
                    .map(line -> new MonitorEntry(
                            Objects.requireNonNullElse(line.group(1), line.group(2)), number(line.group(3))))
                    .toList();
        } catch (IOException e) {
            throw new InputException(output + ": " + IoFailure.reason(e));
        } catch (UncheckedIOException e) {
            throw new InputException(output + ": " + IoFailure.reason(Objects.requireNonNull(e.getCause())));
        }
    }

    private static double number(String text) {
        Matcher number = NUMBER.matcher(text);
        if (!number.matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(number.group(1) == null ? text : number.group(1) + "E" + number.group(2));
    }
}
