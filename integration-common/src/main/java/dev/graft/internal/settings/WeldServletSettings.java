package dev.graft.internal.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Logger;

/** The context-params of Weld Servlet that an application may still have. */
final class WeldServletSettings {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String SERVLET = "org.jboss.weld.environment.servlet.";
    private static final String DEVELOPMENT = "org.jboss.weld.development";
    private static final List<String> NOT_NEEDED = List.of(
            "org.jboss.weld.environment.container.class",
            "org.jboss.weld.context.mapping",
            "org.jboss.weld.context.ignore.forward",
            "org.jboss.weld.context.ignore.include",
            "org.jboss.weld.context.ignore.guard",
            "org.jboss.weld.discovery.disableJandexDiscovery");

    private WeldServletSettings() {}

    /** The values that they give to Graft's settings. Logs those that have no effect any more. */
    static Map<Setting, String> read(Map<String, String> parameters) {
        for (String name : NOT_NEEDED) {
            if (parameters.get(name) != null) {
                LOG.info("Graft has no need of the context-param " + name + ". It can be removed.");
            }
        }
        Map<Setting, String> values = new EnumMap<>(Setting.class);
        if (is(parameters, SERVLET + "emptyBeansXmlModeAll", "true")) {
            values.put(Setting.EMPTY_BEANS_XML_IS_ALL, "true");
        }
        if (is(parameters, SERVLET + "archive.isolation", "false")) {
            values.put(Setting.MERGE_ARCHIVES, "true");
        }
        if (is(parameters, DEVELOPMENT, "true") || Boolean.getBoolean(DEVELOPMENT)) {
            values.put(Setting.DEV, "true");
        }
        return values;
    }

    static boolean is(Map<String, String> parameters, String name, String value) {
        return value.equalsIgnoreCase(Objects.toString(parameters.get(name), "").strip());
    }
}
