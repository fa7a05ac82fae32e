package dev.graft.internal.settings;

import java.util.List;

/**
 * A setting of the core or of an add-on. The constants are the core's. docs/settings.md describes each.
 *
 * @param key its name, which begins with {@code graft.}
 * @param kind the values that it takes
 * @param builtIn its value where nothing gives one. Empty for none, or for one that is {@linkplain Settings#settle
 *     worked out} at the start.
 */
public record Setting(String key, Kind kind, String builtIn) {
    public static final Setting EXCLUDE_JARS = new Setting("graft.discovery.excludeJars", Kind.LIST, "");
    public static final Setting REQUIRE_BEANS_XML = flag("graft.discovery.requireBeansXml");
    public static final Setting EMPTY_BEANS_XML_IS_ALL = flag("graft.discovery.emptyBeansXmlMeansAll");
    public static final Setting MERGE_ARCHIVES = flag("graft.discovery.mergeArchives");
    public static final Setting ALLOW_UNSERVED_INJECTION = flag("graft.allowUnservedInjection");
    public static final Setting ALLOW_IGNORED_SECURITY = flag("graft.allowIgnoredSecurity");
    public static final Setting ROLE_MAPPING = new Setting("graft.security.roleMapping", Kind.LIST, "");
    public static final Setting CONVERSATION_TIMEOUT = new Setting("graft.conversation.timeout", Kind.MILLIS, "");
    public static final Setting CONVERSATION_LOCK_TIMEOUT =
            new Setting("graft.conversation.lockTimeout", Kind.MILLIS, "");
    public static final Setting MAX_CONVERSATIONS = new Setting("graft.conversation.maxPerSession", Kind.COUNT, "100");

    public static final List<Setting> OF_CORE = List.of(
            EXCLUDE_JARS,
            REQUIRE_BEANS_XML,
            EMPTY_BEANS_XML_IS_ALL,
            MERGE_ARCHIVES,
            ALLOW_UNSERVED_INJECTION,
            ALLOW_IGNORED_SECURITY,
            ROLE_MAPPING,
            CONVERSATION_TIMEOUT,
            CONVERSATION_LOCK_TIMEOUT,
            MAX_CONVERSATIONS);

    /** One of a family, whose key has {@code <id>}. */
    public Setting of(String id) {
        return new Setting(Families.member(key, id), kind, builtIn);
    }

    /** One that is off until it is set. */
    public static Setting flag(String key) {
        return new Setting(key, Kind.FLAG, "false");
    }
}
