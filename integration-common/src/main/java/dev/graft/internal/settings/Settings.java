package dev.graft.internal.settings;

import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The settings of one application: each from a system property, or else from a context-param. */
public final class Settings {
    private final Map<Setting, String> values = new EnumMap<>(Setting.class);

    /** Reads the settings, and fails with all bad values at once. */
    public Settings(ServletContext context) {
        List<Problem> problems = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            String property = System.getProperty(setting.key());
            String value = property != null ? property : context.getInitParameter(setting.key());
            if (value == null || value.isBlank()) {
                continue;
            }
            if (setting.kind().accepts(value.strip())) {
                values.put(setting, value.strip());
            } else {
                problems.add(new Problem(
                        (property != null ? "the system property " : "the context-param ") + setting.key(),
                        Text.quoted(value.strip()) + " is not a value that it takes.",
                        "Set it to " + setting.kind().expected() + "."));
            }
        }
        Problems.throwIfAny(problems);
    }

    public boolean isOn(Setting setting) {
        return Boolean.parseBoolean(values.get(setting));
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
