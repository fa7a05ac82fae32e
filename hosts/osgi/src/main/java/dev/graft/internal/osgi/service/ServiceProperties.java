package dev.graft.internal.osgi.service;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.Constants;

/** Reads the properties of a {@code @Publish}. */
final class ServiceProperties {
    private static final Set<String> OF_FRAMEWORK =
            Set.of("objectclass", Constants.SERVICE_ID, Constants.SERVICE_BUNDLEID, Constants.SERVICE_SCOPE);

    private ServiceProperties() {}

    /** Throws the problems of all that are wrong. */
    static Map<String, Object> read(List<String> declared, String where) {
        Map<String, List<Object>> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Problems.collect(declared, text -> {
            try {
                add(text, values);
            } catch (IllegalArgumentException e) {
                throw new ProblemException(
                        where,
                        "Its property " + Text.quoted(text) + " " + e.getMessage() + ".",
                        "Write name=value, or name:Type=value with String, Integer, Long, Double or Boolean.");
            }
        });
        Map<String, Object> properties = new TreeMap<>();
        values.forEach((name, list) -> properties.put(
                name,
                list.size() == 1
                        ? list.get(0)
                        : list.toArray((Object[]) Array.newInstance(list.get(0).getClass(), 0))));
        return properties;
    }

    private static void add(String text, Map<String, List<Object>> values) {
        int equals = text.indexOf('=');
        String[] key = text.substring(0, Math.max(0, equals)).split(":", 2);
        String name = key[0].strip();
        if (name.isEmpty()) {
            throw new IllegalArgumentException(equals < 0 ? "has no value" : "has no name");
        }
        if (OF_FRAMEWORK.contains(name.toLowerCase(Locale.ROOT))) {
            throw new IllegalArgumentException("is one that the framework sets");
        }
        // The framework takes a rank of any other type for 0.
        boolean rank = name.equalsIgnoreCase(Constants.SERVICE_RANKING);
        Object value = valueOf(
                key.length > 1 ? key[1].strip() : rank ? "Integer" : "String",
                text.substring(equals + 1).strip());
        List<Object> others = values.computeIfAbsent(name, unused -> new ArrayList<>());
        if (rank && !(value instanceof Integer && others.isEmpty())) {
            throw new IllegalArgumentException("has to be one Integer");
        }
        if (!others.isEmpty() && others.get(0).getClass() != value.getClass()) {
            throw new IllegalArgumentException("has another type than the earlier one of that name");
        }
        others.add(value);
    }

    private static Object valueOf(String type, String text) {
        try {
            return switch (type) {
                case "String" -> text;
                case "Integer" -> Integer.valueOf(text);
                case "Long" -> Long.valueOf(text);
                case "Double" -> Double.valueOf(text);
                case "Boolean" -> flag(text);
                default -> throw new IllegalArgumentException("has an unknown type");
            };
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("is no " + type, e);
        }
    }

    private static boolean flag(String text) {
        if (!text.matches("(?i)true|false")) {
            throw new IllegalArgumentException("is neither true nor false");
        }
        return Boolean.parseBoolean(text);
    }
}
