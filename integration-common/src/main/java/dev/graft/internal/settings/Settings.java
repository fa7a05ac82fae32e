package dev.graft.internal.settings;

import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The settings of one application: each from a system property, or else from a context-param. */
public final class Settings {
    private final Map<Setting, String> values = new EnumMap<>(Setting.class);

    private final @Nullable String containerId;
    private final boolean eagerConversations;

    /** Reads the settings, and fails with all bad names and values at once. */
    public Settings(Map<String, String> parameters) {
        values.putAll(WeldServletSettings.read(parameters));
        containerId = parameters.get("WELD_CONTEXT_ID_KEY");
        eagerConversations = WeldServletSettings.is(parameters, "org.jboss.weld.context.conversation.lazy", "false");
        List<Problem> problems = new ArrayList<>();
        findUnknown("the system property ", System.getProperties().stringPropertyNames(), problems);
        findUnknown("the context-param ", parameters.keySet(), problems);
        for (Setting setting : Setting.values()) {
            String property = System.getProperty(setting.key());
            String value = property != null ? property : parameters.get(setting.key());
            if (value == null || value.isBlank()) {
                continue;
            }
            if (setting.kind().accepts(value.strip())) {
                values.put(setting, value.strip());
            } else {
                problems.add(new Problem(
                        (property != null ? "the system property " : "the context-param ") + setting.key(),
                        (setting == Setting.DEV_TOKEN ? "That" : Text.quoted(value.strip()))
                                + " is not a value that it takes.",
                        "Set it to " + setting.kind().expected() + "."));
            }
        }
        Problems.throwIfAny(problems);
    }

    private static void findUnknown(String source, Collection<String> names, List<Problem> problems) {
        List<String> known = Arrays.stream(Setting.values()).map(Setting::key).toList();
        for (String name : new TreeSet<>(names)) {
            if (name.regionMatches(true, 0, "graft.", 0, "graft.".length()) && !known.contains(name)) {
                String nearest = Collections.min(known, Comparator.comparing(key -> Text.distance(key, name)));
                problems.add(new Problem(
                        source + Text.plain(name),
                        "Graft has no such setting.",
                        "Remove it, or correct its name. The nearest is " + nearest + "."));
            }
        }
    }

    /** The id that the application has given Weld Servlet's container, and that its stored sessions know. */
    public @Nullable String containerId() {
        return containerId;
    }

    /** Whether the application has told Weld Servlet to read {@code cid} at the start of each request. */
    public boolean eagerConversations() {
        return eagerConversations;
    }

    public boolean isOn(Setting setting) {
        return Boolean.parseBoolean(values.get(setting));
    }

    /** Null if it is not set. */
    public @Nullable String text(Setting setting) {
        return values.get(setting);
    }

    public long number(Setting setting, long otherwise) {
        String value = values.get(setting);
        return value == null ? otherwise : Long.parseLong(value);
    }

    /** The items of a list, which commas or line breaks separate. */
    public List<String> list(Setting setting) {
        return Arrays.stream(values.getOrDefault(setting, "").split("[,\\r\\n]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
