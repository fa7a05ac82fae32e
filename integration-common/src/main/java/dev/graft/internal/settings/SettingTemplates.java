package dev.graft.internal.settings;

import dev.graft.spi.Setting;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Settings of which there can be any number, such as {@code graft.dataSource.<id>.url}. */
public final class SettingTemplates {
    private static final String ID = "<id>";

    private SettingTemplates() {}

    static boolean isTemplate(String key) {
        return key.contains(ID);
    }

    /** The setting that a template stands for with one id. */
    public static Setting withId(Setting template, String id) {
        return new Setting(member(template.key(), id), template.format(), template.defaultValue());
    }

    static String member(String template, String id) {
        return template.replace(ID, id);
    }

    /** The ids for which some source has a key of these templates. One that only the environment has is in small letters. */
    static Set<String> idsIn(SettingSources sources, Collection<String> templates) {
        Map<String, String> byVariable = new TreeMap<>();
        List<String> names = Stream.concat(
                        sources.properties().keySet().stream(), sources.parameters().keySet().stream())
                .sorted()
                .toList();
        for (String template : templates) {
            idsAmong(names, template, "[A-Za-z0-9_]+")
                    .forEach(id -> byVariable.putIfAbsent(SettingSources.variableOf(id), id));
        }
        for (String template : templates) {
            idsAmong(
                            sources.environment().keySet(),
                            SettingSources.variableOf(template).replace("<ID>", ID),
                            "[A-Z0-9_]+")
                    .forEach(id -> byVariable.putIfAbsent(id, id.toLowerCase(Locale.ROOT)));
        }
        return new TreeSet<>(byVariable.values());
    }

    private static Stream<String> idsAmong(Collection<String> names, String template, String id) {
        Pattern pattern = Pattern.compile(Pattern.quote(template).replace(ID, "\\E(" + id + ")\\Q"));
        return names.stream().map(pattern::matcher).filter(Matcher::matches).map(found -> found.group(1));
    }
}
