package dev.graft.internal.settings;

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
final class Families {
    private static final String ID = "<id>";

    private Families() {}

    static boolean isFamily(String key) {
        return key.contains(ID);
    }

    static String member(String family, String id) {
        return family.replace(ID, id);
    }

    /** The ids for which some source has a key of these families. One that only the environment has is in small letters. */
    static Set<String> idsIn(Sources sources, Collection<String> families) {
        Map<String, String> byVariable = new TreeMap<>();
        List<String> names = Stream.concat(
                        sources.properties().keySet().stream(), sources.parameters().keySet().stream())
                .sorted()
                .toList();
        for (String family : families) {
            idsAmong(names, family, "[A-Za-z0-9_]+").forEach(id -> byVariable.putIfAbsent(Sources.variableOf(id), id));
        }
        for (String family : families) {
            idsAmong(sources.environment().keySet(), Sources.variableOf(family).replace("<ID>", ID), "[A-Z0-9_]+")
                    .forEach(id -> byVariable.putIfAbsent(id, id.toLowerCase(Locale.ROOT)));
        }
        return new TreeSet<>(byVariable.values());
    }

    private static Stream<String> idsAmong(Collection<String> names, String family, String id) {
        Pattern pattern = Pattern.compile(Pattern.quote(family).replace(ID, "\\E(" + id + ")\\Q"));
        return names.stream().map(pattern::matcher).filter(Matcher::matches).map(found -> found.group(1));
    }
}
