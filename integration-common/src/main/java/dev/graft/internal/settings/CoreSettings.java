package dev.graft.internal.settings;

import dev.graft.spi.Setting;
import dev.graft.spi.Setting.Format;
import java.util.List;

/** The settings of the core. docs/settings.md describes each. */
public final class CoreSettings {
    public static final Setting EXCLUDE_JARS = new Setting("graft.discovery.excludeJars", Format.LIST, "");
    public static final Setting REQUIRE_BEANS_XML = Setting.flag("graft.discovery.requireBeansXml");
    public static final Setting EMPTY_BEANS_XML_IS_ALL = Setting.flag("graft.discovery.emptyBeansXmlMeansAll");
    public static final Setting MERGE_ARCHIVES = Setting.flag("graft.discovery.mergeArchives");
    public static final Setting ALLOW_UNSERVED_INJECTION = Setting.flag("graft.allowUnservedInjection");
    public static final Setting ALLOW_IGNORED_SECURITY = Setting.flag("graft.allowIgnoredSecurity");
    public static final Setting ROLE_MAPPING = new Setting("graft.security.roleMapping", Format.LIST, "");
    public static final Setting CONVERSATION_TIMEOUT = new Setting("graft.conversation.timeout", Format.MILLIS, "");
    public static final Setting CONVERSATION_LOCK_TIMEOUT =
            new Setting("graft.conversation.lockTimeout", Format.MILLIS, "");
    public static final Setting MAX_CONVERSATIONS =
            new Setting("graft.conversation.maxPerSession", Format.COUNT, "100");

    public static final List<Setting> ALL = List.of(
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

    private CoreSettings() {}
}
