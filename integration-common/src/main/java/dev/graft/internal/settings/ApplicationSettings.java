package dev.graft.internal.settings;

import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of one application: those of the core, and those that its add-ons declare. */
public final class ApplicationSettings implements Settings {
    /** The source of a value that nothing has given. */
    public static final String BUILT_IN = "built in";

    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** Graft's launcher sets this system property, and reads its own settings before there is an application. */
    private static final String LAUNCHED = "dev.graft.internal.launched";

    private final Map<String, Setting> declared = new LinkedHashMap<>();
    private final Map<String, Value> values = new ConcurrentHashMap<>();
    private final @Nullable String containerId;
    private final boolean eagerConversations;
    private final Set<String> ids;
    private final SettingSources sources;

    /** Reads the settings, and fails with all bad names and values at once. */
    public ApplicationSettings(SettingSources sources, List<Setting> ofAddons) {
        this.sources = sources;
        CoreSettings.ALL.forEach(this::declare);
        Map<String, String> known = KnownAddons.bySetting();
        ids = SettingTemplates.idsIn(
                sources,
                Stream.concat(ofAddons.stream().map(Setting::key), known.keySet().stream())
                        .filter(SettingTemplates::isTemplate)
                        .distinct()
                        .toList());
        for (Setting setting : ofAddons) {
            (SettingTemplates.isTemplate(setting.key())
                            ? ids.stream().map(id -> SettingTemplates.withId(setting, id))
                            : Stream.of(setting))
                    .forEach(this::declare);
        }
        containerId = sources.parameters().get("WELD_CONTEXT_ID_KEY");
        eagerConversations =
                WeldServletSettings.is(sources.parameters(), "org.jboss.weld.context.conversation.lazy", "false");
        Set<String> keys = new LinkedHashSet<>(declared.keySet());
        Map<String, String> owners = new HashMap<>();
        // A template's own key stays, for a misspelt name to be compared with.
        known.forEach((key, artifact) -> Stream.concat(
                        Stream.of(key), ids.stream().map(id -> SettingTemplates.member(key, id)))
                .forEach(each -> {
                    keys.add(each);
                    owners.put(each, artifact);
                }));

        List<Problem> problems = new ArrayList<>();
        for (SettingSources.Unknown name : sources.unknownNames(keys)) {
            problems.add(new Problem(name.where(), "Graft has no such setting.", remedyFor(name)));
        }
        // Others write to the environment too: Kubernetes adds GRAFT_PORT for a service named graft.
        for (SettingSources.Unknown name : sources.unknownVariables(keys)) {
            LOG.warning("Graft ignores " + name.where() + ", since it has no such setting. " + remedyFor(name));
        }
        Map<String, Value> inherited = WeldServletSettings.read(sources);
        for (String key : keys) {
            Value given = sources.find(key, inherited.get(key));
            if (given != null && !given.text().isEmpty()) {
                take(key, given, owners.get(key), problems);
            }
        }
        Problems.throwIfAny(problems);
    }

    private void declare(Setting setting) {
        if (declared.putIfAbsent(setting.key(), setting) != null) {
            throw new ProblemException(
                    "the setting " + setting.key(),
                    "It is declared twice.",
                    "Use the same version of Graft and of all its add-ons. An add-on of your own needs a prefix of its own.");
        }
    }

    private static String remedyFor(SettingSources.Unknown name) {
        return "Remove it, or correct its name. The nearest is " + name.nearest() + ".";
    }

    private void take(String key, Value given, @Nullable String owner, List<Problem> problems) {
        Setting setting = declared.get(key);
        if (KnownAddons.LAUNCHER.equals(owner)) {
            if (!Boolean.getBoolean(LAUNCHED) || given.source().startsWith(SettingSources.PARAMETER)) {
                LOG.info("Graft ignores " + given.source()
                        + ". Only graft:dev and the program that graft:package writes have"
                        + " this setting, as a system property or an environment variable.");
            }
        } else if (setting == null) {
            if (!given.text().equalsIgnoreCase("false")) {
                LOG.info("Without " + owner + ", " + given.source()
                        + " has no effect. To use it, add that jar beside Graft.");
            }
        } else if (given.text().matches(setting.format().pattern())) {
            values.put(key, given);
        } else {
            problems.add(refusal(setting, given));
        }
    }

    private static Problem refusal(Setting setting, Value given) {
        return new Problem(
                given.source(),
                (setting.format().secret() ? "That" : Text.quoted(given.text())) + " is not a value that it takes.",
                "Set it to " + setting.format().expected() + ".");
    }

    /** The id that the application has given Weld Servlet's container, and that its stored sessions know. */
    public @Nullable String containerId() {
        return containerId;
    }

    /** Whether the application has told Weld Servlet to read {@code cid} at the start of each request. */
    public boolean eagerConversations() {
        return eagerConversations;
    }

    /** What stands for {@code <id>} in the keys that are given. */
    public Set<String> ids() {
        return ids;
    }

    /** Gives a setting a value that is worked out at the start, unless it has been given one. */
    public void settle(Setting setting, Object value, String source) {
        values.putIfAbsent(requireDeclared(setting), new Value(value.toString(), source));
    }

    @Override
    public boolean isOn(Setting setting) {
        return Boolean.parseBoolean(text(setting));
    }

    @Override
    public String text(Setting setting) {
        return valueOf(setting).text();
    }

    /** What the application's own parameters say, whatever the JVM does. */
    public String textOfApplication(Setting setting) {
        return textIn(
                new SettingSources(Map.of(), sources.parameters(), Map.of(), sources.ofWebApplication()), setting);
    }

    /** What the system properties or the environment say, whatever the application does. */
    public String textOfJvm(Setting setting) {
        return textIn(new SettingSources(sources.properties(), Map.of(), sources.environment()), setting);
    }

    private String textIn(SettingSources some, Setting setting) {
        Value given = some.find(requireDeclared(setting), null);
        if (given == null || given.text().isEmpty()) {
            return setting.defaultValue();
        }
        if (!given.text().matches(setting.format().pattern())) {
            Problems.throwIfAny(List.of(refusal(setting, given)));
        }
        return given.text();
    }

    @Override
    public long number(Setting setting) {
        String text = text(setting);
        if (text.isEmpty()) {
            throw new ProblemException(
                    "the setting " + setting.key(),
                    "It has no value.",
                    "Set it to " + setting.format().expected() + ".");
        }
        return Long.parseLong(text);
    }

    @Override
    public List<String> list(Setting setting) {
        return items(text(setting));
    }

    public static List<String> items(String list) {
        return Arrays.stream(list.split("[,\\r\\n]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** The value in force of each setting by its name, with secrets hidden. */
    public Map<String, Value> shown() {
        Map<String, Value> shown = new LinkedHashMap<>();
        declared.forEach((key, setting) -> {
            Value value = valueOf(setting);
            boolean hidden = setting.format().secret() && !value.text().isEmpty();
            shown.put(key, hidden ? new Value("(hidden)", value.source()) : value);
        });
        return shown;
    }

    private Value valueOf(Setting setting) {
        return values.getOrDefault(requireDeclared(setting), new Value(setting.defaultValue(), BUILT_IN));
    }

    private String requireDeclared(Setting setting) {
        if (!declared.containsKey(setting.key())) {
            throw new IllegalArgumentException(
                    setting.key() + " has not been read. Its add-on has to list it in settings().");
        }
        return setting.key();
    }
}
