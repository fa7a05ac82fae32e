package dev.graft.spi;

/**
 * A setting, which is read from a system property, a context-param or an environment variable.
 *
 * @param key its name. Names that begin with {@code graft.} are Graft's, so choose a prefix of your own.
 * @param format the values that it takes. Any other stops the start.
 * @param defaultValue its value where nothing gives one, or the empty string for none
 */
public record Setting(String key, Format format, String defaultValue) {
    /** A setting that is off until it is set to true. */
    public static Setting flag(String key) {
        return new Setting(key, Format.FLAG, "false");
    }

    /**
     * The values that a setting takes.
     *
     * @param pattern a regular expression for them
     * @param expected the same in words, to follow "Set it to"
     * @param secret whether a value has to stay out of logs and pages
     */
    public record Format(String pattern, String expected, boolean secret) {
        public static final Format FLAG = new Format("(?i)true|false", "true or false");
        public static final Format COUNT = new Format("[1-9][0-9]{0,8}", "a whole number from 1 to 999999999");
        public static final Format MILLIS = new Format("[0-9]{1,15}", "a whole number of milliseconds");
        public static final Format FOLDER = new Format(".*", "the path of a folder");
        public static final Format LIST = new Format("(?s).*", "a list");

        /** A format whose values are no secret. */
        public Format(String pattern, String expected) {
            this(pattern, expected, false);
        }

        /** The same values, kept out of logs and pages. */
        public Format asSecret() {
            return new Format(pattern, expected, true);
        }
    }
}
