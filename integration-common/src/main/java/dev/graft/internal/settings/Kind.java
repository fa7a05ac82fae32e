package dev.graft.internal.settings;

/**
 * The values that a setting takes.
 *
 * @param pattern a regular expression for them
 * @param expected the same in words, to follow "Set it to"
 * @param secret whether a value has to stay out of logs and pages
 */
public record Kind(String pattern, String expected, boolean secret) {
    public static final Kind FLAG = new Kind("(?i)true|false", "true or false");
    public static final Kind COUNT = new Kind("[1-9][0-9]{0,8}", "a whole number from 1 to 999999999");
    public static final Kind MILLIS = new Kind("[0-9]{1,15}", "a whole number of milliseconds");
    public static final Kind FOLDER = new Kind(".*", "the path of a folder");
    public static final Kind LIST = new Kind("(?s).*", "a list");

    public Kind(String pattern, String expected) {
        this(pattern, expected, false);
    }

    public Kind asSecret() {
        return new Kind(pattern, expected, true);
    }

    boolean accepts(String value) {
        return value.matches(pattern);
    }
}
