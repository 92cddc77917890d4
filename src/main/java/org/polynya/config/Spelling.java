package org.polynya.config;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** Finds the known name that a mistyped one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** "; did you mean X?", or nothing if no name is near. */
    public static String suggestion(String typed, Collection<String> known) {
        String best = "";
        int least = Math.max(3, typed.length() / 2 + 1);
        for (String name : known) {
            int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (distance < least) {
                least = distance;
                best = name;
            }
        }
        return best.isEmpty() ? "" : "; did you mean " + best + "?";
    }

    /** The Levenshtein distance. */
    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
