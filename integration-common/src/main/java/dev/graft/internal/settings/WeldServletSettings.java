package dev.graft.internal.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Logger;

/** The context-params of Weld Servlet that an application may still have. */
final class WeldServletSettings {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String EMPTY_IS_ALL = "org.jboss.weld.environment.servlet.emptyBeansXmlModeAll";
    private static final String ISOLATION = "org.jboss.weld.environment.servlet.archive.isolation";
    private static final String DEVELOPMENT = "org.jboss.weld.development";
    private static final List<String> NOT_NEEDED = List.of(
            "org.jboss.weld.environment.container.class",
            "org.jboss.weld.context.mapping",
            "org.jboss.weld.context.ignore.forward",
            "org.jboss.weld.context.ignore.include",
            "org.jboss.weld.context.ignore.guard",
            "org.jboss.weld.discovery.disableJandexDiscovery");

    private WeldServletSettings() {}

    /** The values that they give to Graft's settings, by name. Logs those that have no effect any more. */
    static Map<String, Value> read(SettingSources sources) {
        Map<String, String> parameters = sources.parameters();
        for (String name : NOT_NEEDED) {
            if (parameters.containsKey(name)) {
                LOG.info("Graft has no need of the context-param " + name + ". It can be removed.");
            }
        }
        Map<String, Value> values = new HashMap<>();
        if (parameters.containsKey(EMPTY_IS_ALL)) {
            values.put(CoreSettings.EMPTY_BEANS_XML_IS_ALL.key(), onIf(parameters, EMPTY_IS_ALL, "true"));
        }
        if (parameters.containsKey(ISOLATION)) {
            values.put(CoreSettings.MERGE_ARCHIVES.key(), onIf(parameters, ISOLATION, "false"));
        }
        String property = sources.properties().get(DEVELOPMENT);
        if (Boolean.parseBoolean(property) || (property != null && !parameters.containsKey(DEVELOPMENT))) {
            values.put(
                    "graft.dev",
                    new Value(String.valueOf(Boolean.parseBoolean(property)), SettingSources.PROPERTY + DEVELOPMENT));
        } else if (parameters.containsKey(DEVELOPMENT)) {
            values.put("graft.dev", onIf(parameters, DEVELOPMENT, "true"));
        }
        return values;
    }

    private static Value onIf(Map<String, String> parameters, String name, String value) {
        return new Value(String.valueOf(is(parameters, name, value)), SettingSources.PARAMETER + name);
    }

    static boolean is(Map<String, String> parameters, String name, String value) {
        return value.equalsIgnoreCase(Objects.toString(parameters.get(name), "").strip());
    }
}
