package dev.graft.internal.settings;

/** The settings that Graft has. docs/settings.md describes each. */
public enum Setting {
    EXCLUDE_JARS("graft.discovery.excludeJars", Kind.LIST),
    REQUIRE_BEANS_XML("graft.discovery.requireBeansXml", Kind.FLAG),
    EMPTY_BEANS_XML_IS_ALL("graft.discovery.emptyBeansXmlMeansAll", Kind.FLAG),
    MERGE_ARCHIVES("graft.discovery.mergeArchives", Kind.FLAG),
    ALLOW_UNSERVED_INJECTION("graft.allowUnservedInjection", Kind.FLAG),
    DEV("graft.dev", Kind.FLAG),
    DEV_TOKEN("graft.dev.token", Kind.TOKEN),
    DEV_ADDRESSES("graft.dev.addresses", Kind.LIST),
    CONVERSATION_TIMEOUT("graft.conversation.timeout", Kind.MILLIS),
    CONVERSATION_LOCK_TIMEOUT("graft.conversation.lockTimeout", Kind.MILLIS),
    MAX_CONVERSATIONS("graft.conversation.maxPerSession", Kind.COUNT),
    TRANSACTION_FOLDER("graft.transactions.folder", Kind.FOLDER),
    TRANSACTION_NODE("graft.transactions.node", Kind.NODE),
    EXCLUDE_UNITS("graft.persistence.excludeUnits", Kind.LIST),
    MAX_POOL_SIZE("graft.dataSources.maxPoolSize", Kind.COUNT);

    private final String key;
    private final Kind kind;

    Setting(String key, Kind kind) {
        this.key = key;
        this.kind = kind;
    }

    public String key() {
        return key;
    }

    Kind kind() {
        return kind;
    }

    /** The values that a setting takes. */
    enum Kind {
        FLAG("(?i)true|false", "true or false"),
        COUNT("[1-9][0-9]{0,8}", "a whole number from 1 to 999999999"),
        MILLIS("[0-9]{1,15}", "a whole number of milliseconds"),
        TOKEN("[A-Za-z0-9._~-]{1,200}", "up to 200 letters, digits, dots, dashes and underscores"),
        NODE("[A-Za-z0-9._-]{1,19}", "up to 19 letters, digits, dots, dashes and underscores"),
        FOLDER(".*", "the path of a folder"),
        LIST("(?s).*", "a list");

        private final String pattern;
        private final String expected;

        Kind(String pattern, String expected) {
            this.pattern = pattern;
            this.expected = expected;
        }

        boolean accepts(String value) {
            return value.matches(pattern);
        }

        String expected() {
            return expected;
        }
    }
}
