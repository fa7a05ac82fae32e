package dev.graft.internal.settings;

import dev.graft.internal.problem.Artifact;
import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The settings of one application: those of the core, and those that its add-ons declare. */
public final class Settings {
    /** The source of a value that nothing has given. */
    public static final String BUILT_IN = "built in";

    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Map<String, Setting> declared = new LinkedHashMap<>();
    private final Map<String, Value> values = new ConcurrentHashMap<>();
    private final @Nullable String containerId;
    private final boolean eagerConversations;

    /** Reads the settings, and fails with all bad names and values at once. */
    public Settings(Sources sources, List<Setting> ofAddons) {
        Setting.OF_CORE.forEach(this::declare);
        ofAddons.forEach(this::declare);
        containerId = sources.parameters().get("WELD_CONTEXT_ID_KEY");
        eagerConversations =
                WeldServletSettings.is(sources.parameters(), "org.jboss.weld.context.conversation.lazy", "false");
        Set<String> keys = new LinkedHashSet<>(declared.keySet());
        Arrays.stream(Artifact.values()).forEach(artifact -> keys.addAll(artifact.settings()));

        List<Problem> problems = new ArrayList<>();
        for (Sources.Unknown name : sources.unknownNames(keys)) {
            problems.add(new Problem(name.where(), "Graft has no such setting.", remedyFor(name)));
        }
        // Others write to the environment too: Kubernetes adds GRAFT_PORT for a service named graft.
        for (Sources.Unknown name : sources.unknownVariables(keys)) {
            LOG.warning("Graft ignores " + name.where() + ", since it has no such setting. " + remedyFor(name));
        }
        Map<String, Value> inherited = WeldServletSettings.read(sources);
        for (String key : keys) {
            Value given = sources.find(key, inherited.get(key));
            if (given != null && !given.text().isEmpty()) {
                take(key, given, problems);
            }
        }
        Problems.throwIfAny(problems);
    }

    private void declare(Setting setting) {
        if (declared.putIfAbsent(setting.key(), setting) != null) {
            throw new Problems(
                    "the setting " + setting.key(),
                    "Two parts of Graft declare it.",
                    "Use the same version of Graft and of all its add-ons.");
        }
    }

    private static String remedyFor(Sources.Unknown name) {
        return "Remove it, or correct its name. The nearest is " + name.nearest() + ".";
    }

    private void take(String key, Value given, List<Problem> problems) {
        Setting setting = declared.get(key);
        if (setting == null) {
            if (!given.text().equalsIgnoreCase("false")) {
                LOG.info("Without " + Artifact.ofSetting(key).orElseThrow() + ", " + given.source()
                        + " has no effect. To use it, add that jar beside Graft.");
            }
        } else if (setting.kind().accepts(given.text())) {
            values.put(key, given);
        } else {
            problems.add(new Problem(
                    given.source(),
                    (setting.kind().secret() ? "That" : Text.quoted(given.text())) + " is not a value that it takes.",
                    "Set it to " + setting.kind().expected() + "."));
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

    /** Gives a setting a value that is worked out at the start, unless it has been given one. */
    public void settle(Setting setting, Object value, String source) {
        values.putIfAbsent(requireDeclared(setting), new Value(value.toString(), source));
    }

    public boolean isOn(Setting setting) {
        return Boolean.parseBoolean(text(setting));
    }

    /** The empty string if it has no value. */
    public String text(Setting setting) {
        return valueOf(setting).text();
    }

    public long number(Setting setting) {
        return Long.parseLong(text(setting));
    }

    /** The items of a list, which commas or line breaks separate. */
    public List<String> list(Setting setting) {
        return Arrays.stream(text(setting).split("[,\\r\\n]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** The value in force of each setting by its name, with secrets hidden. */
    public Map<String, Value> shown() {
        Map<String, Value> shown = new LinkedHashMap<>();
        declared.forEach((key, setting) -> {
            Value value = valueOf(setting);
            boolean hidden = setting.kind().secret() && !value.text().isEmpty();
            shown.put(key, hidden ? new Value("(hidden)", value.source()) : value);
        });
        return shown;
    }

    private Value valueOf(Setting setting) {
        return values.getOrDefault(requireDeclared(setting), new Value(setting.builtIn(), BUILT_IN));
    }

    private String requireDeclared(Setting setting) {
        if (!declared.containsKey(setting.key())) {
            throw new IllegalArgumentException(
                    setting.key() + " has not been read. Its add-on has to list it in settings().");
        }
        return setting.key();
    }
}
