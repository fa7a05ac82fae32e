package dev.graft.internal.text;

import java.util.stream.IntStream;

/** Keeps text from outside from posing as a log line of its own. */
public final class Text {
    private static final int LONGEST = 200;

    private Text() {}

    /** Puts the text in quotes, with control characters escaped and a long tail cut off. */
    public static String quoted(String text) {
        return "\"" + plain(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + "\"";
    }

    /** Escapes control characters and line separators. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = Character.getType(c);
            if (type == Character.CONTROL
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                plain.append(String.format("\\u%04x", (int) c));
            } else {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    /** The number of letters to add, drop or change to get from one text to the other, whatever their case. */
    public static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int change = diagonal + (from.regionMatches(true, i - 1, to, j - 1, 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(change, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }

    /** A number with its noun, as in "1 bean" or "2 beans". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
