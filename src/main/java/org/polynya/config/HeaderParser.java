package org.polynya.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what Polynya needs of MITgcm's compile-time headers. */
public final class HeaderParser {
    /** A CPP option as a header leaves it. */
    public record Switch(boolean defined, Origin origin) {}

    private static final Pattern DIRECTIVE = Pattern.compile("#\\s*+(\\w++)\\s*+(.*+)");
    private static final Pattern NAME = Pattern.compile("(!)?\\s*+\\(?\\s*+(?:defined\\s*+\\(?\\s*+)?([A-Za-z_]\\w*+)");
    private static final Pattern CONSTANT = Pattern.compile("(\\w++)=([\\w*]++)(?=[,)])");

    private HeaderParser() {}

    /** The integer constants of a header such as SIZE.h, by lower-case name: numbers, names and their products. */
    public static Map<String, Integer> constants(String text) {
        StringBuilder code = new StringBuilder();
        text.lines()
                .filter(line -> !line.isEmpty() && "Cc*!#".indexOf(line.charAt(0)) < 0)
                .forEach(line -> code.append(
                        line.replaceAll("!.*", "").replaceFirst("^ {5}\\S", "").replaceAll("[\\s&]", "")));
        Map<String, Integer> constants = new HashMap<>();
        Matcher constant = CONSTANT.matcher(code.toString().toLowerCase(Locale.ROOT));
        while (constant.find()) {
            double product = 1;
            for (String factor : constant.group(2).split("\\*", -1)) {
                product *= factor.matches("\\d{1,9}") ? Integer.parseInt(factor) : constants.getOrDefault(factor, 0);
            }
            constants.put(constant.group(1), (int) product);
        }
        return constants;
    }

    /**
     * Applies a header's #define and #undef lines to {@code switches}, following its conditionals.
     *
     * @param assumed whether a name that no header has mentioned counts as defined
     */
    public static void applySwitches(
            String file, String text, Map<String, Switch> switches, Predicate<String> assumed) {
        Predicate<String> defined = name -> {
            Switch known = switches.get(name);
            return known == null ? assumed.test(name) : known.defined();
        };
        Deque<Boolean> branches = new ArrayDeque<>();
        String[] lines = text.split("\n", -1);
        for (int n = 0; n < lines.length; n++) {
            Matcher directive = DIRECTIVE.matcher(lines[n]);
            if (!directive.matches()) {
                continue;
            }
            String keyword = directive.group(1);
            String rest = directive.group(2).replaceAll("/\\*.*", "").strip();
            switch (keyword) {
                case "if", "ifdef" -> branches.push(holds(rest, defined));
                case "ifndef" -> branches.push(!holds(rest, defined));
                case "else" -> branches.push(Boolean.FALSE.equals(branches.poll()));
                case "elif" -> branches.push(Boolean.FALSE.equals(branches.poll()) && holds(rest, defined));
                case "endif" -> branches.poll();
                case "define", "undef" -> {
                    if (!branches.contains(false) && rest.matches("\\w+") && !rest.endsWith("_H")) {
                        switches.put(rest, new Switch(keyword.equals("define"), new Origin(file, n + 1)));
                    }
                }
                default -> {}
            }
        }
    }

    /** Evaluates tests of names joined by {@code ||} and {@code &&}. */
    private static boolean holds(String condition, Predicate<String> defined) {
        for (String alternative : condition.split("\\|\\|", -1)) {
            boolean all = true;
            for (String term : alternative.split("&&", -1)) {
                Matcher name = NAME.matcher(term);
                all &= name.find() ? defined.test(name.group(2)) == (name.group(1) == null) : term.contains("1");
            }
            if (all) {
                return true;
            }
        }
        return false;
    }
}
