package dev.graft.internal.concurrency.definition;

import dev.graft.internal.naming.Namespace;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One resource, as it is declared.
 *
 * @param kind what it is
 * @param name its full JNDI name
 * @param place the class or the line that declares it
 * @param values what it says, by the names of web.xml's elements
 */
public record ResourceDefinition(ResourceKind kind, String name, String place, Map<String, List<String>> values) {
    static ResourceDefinition defaultOf(ResourceKind kind) {
        return new ResourceDefinition(kind, kind.defaultName(), "graft-concurrency", Map.of());
    }

    /** What this one says, and what another says about the rest. */
    ResourceDefinition over(ResourceDefinition lower) {
        if (kind != lower.kind) {
            throw problem(
                    "In " + lower.place + " this name is a " + lower.kind.type().getSimpleName() + ".",
                    "Rename one of the two.");
        }
        Map<String, List<String>> merged = new HashMap<>(lower.values);
        merged.putAll(values);
        return new ResourceDefinition(kind, name, place, merged);
    }

    public List<String> all(String key) {
        return values.getOrDefault(key, List.of()).stream()
                .filter(each -> !each.isEmpty())
                .toList();
    }

    private String text(String key, String otherwise) {
        return all(key).stream().findFirst().orElse(otherwise);
    }

    public String contextService() {
        return Namespace.absolute(text("context-service-ref", ResourceKind.CONTEXT_SERVICE.defaultName()));
    }

    /** Negative if it gives none. */
    public int maxAsync() {
        return (int) number("max-async", -1, Integer.MAX_VALUE);
    }

    /** Negative if it gives none. */
    public long hungAfterMillis() {
        return number("hung-task-threshold", -1, Long.MAX_VALUE);
    }

    public int priority() {
        return (int) number("priority", Thread.NORM_PRIORITY, Thread.MAX_PRIORITY);
    }

    public boolean isVirtual() {
        String text = text("virtual", "false");
        if (!text.matches("true|false")) {
            throw problem("Its virtual is " + Text.quoted(text) + ".", "Write true or false.");
        }
        return text.equals("true");
    }

    private long number(String key, long otherwise, long highest) {
        String text = text(key, String.valueOf(otherwise));
        long value = text.matches("-?[0-9]{1,18}") ? Long.parseLong(text) : 0;
        if (value != otherwise && (value < 1 || value > highest)) {
            throw problem(
                    "Its " + key + " is " + Text.quoted(text) + ".",
                    "Give a whole number from 1 to " + highest + ", or leave it out.");
        }
        return value;
    }

    public ProblemException problem(String why, String remedy) {
        return new ProblemException(toString(), why, remedy);
    }

    @Override
    public String toString() {
        return "The " + kind.type().getSimpleName() + " " + Text.plain(name) + " of " + place;
    }
}
