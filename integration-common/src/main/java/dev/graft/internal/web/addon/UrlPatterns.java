package dev.graft.internal.web.addon;

/** The URL patterns of the Servlet specification. */
public final class UrlPatterns {
    private UrlPatterns() {}

    /** Zero if the pattern does not match the path, and otherwise the higher the better it does. */
    public static int rank(String pattern, String path) {
        if (pattern.endsWith("/*")) {
            String prefix = pattern.substring(0, pattern.length() - 2);
            return path.equals(prefix) || path.startsWith(prefix + "/") ? 3 + prefix.length() : 0;
        }
        if (pattern.startsWith("*.")) {
            return path.endsWith(pattern.substring(1)) ? 2 : 0;
        }
        if (pattern.equals("/")) {
            return 1;
        }
        return path.equals(pattern.isEmpty() ? "/" : pattern) ? Integer.MAX_VALUE : 0;
    }
}
