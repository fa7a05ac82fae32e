package dev.graft.internal.text;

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

    /** A number with its noun, as in "1 bean" or "2 beans". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
