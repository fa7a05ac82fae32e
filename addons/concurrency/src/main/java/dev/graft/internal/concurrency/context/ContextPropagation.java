package dev.graft.internal.concurrency.context;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.ContextServiceDefinition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a context service does with one kind of context. */
enum ContextPropagation {
    PROPAGATED,
    CLEARED,
    UNCHANGED;

    private String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The treatment of each type, in their order. */
    static Map<String, ContextPropagation> of(ResourceDefinition definition, Set<String> types) {
        Map<String, ContextPropagation> named = new HashMap<>();
        for (ContextPropagation treatment : values()) {
            definition.all(treatment.key()).forEach(type -> treatment.note(type, named, definition, types));
        }
        if (named.get(ContextServiceDefinition.TRANSACTION) == PROPAGATED) {
            throw definition.problem(
                    "It propagates the transaction, which cannot be on two threads.",
                    "List Transaction under cleared or unchanged.");
        }
        ContextPropagation remaining = named.getOrDefault(
                ContextServiceDefinition.ALL_REMAINING,
                definition.values().containsKey(PROPAGATED.key()) ? CLEARED : PROPAGATED);
        if (!definition.values().containsKey(CLEARED.key())) {
            named.putIfAbsent(ContextServiceDefinition.TRANSACTION, CLEARED);
        }
        Map<String, ContextPropagation> all = new LinkedHashMap<>();
        types.forEach(type -> all.put(type, named.getOrDefault(type, remaining)));
        return all;
    }

    private void note(
            String type, Map<String, ContextPropagation> named, ResourceDefinition definition, Set<String> types) {
        if (!types.contains(type) && !type.equals(ContextServiceDefinition.ALL_REMAINING)) {
            throw definition.problem(
                    "Nothing provides its context type " + Text.quoted(type) + ".",
                    "Add a ThreadContextProvider for it, or choose among Remaining, "
                            + Text.plain(types.stream()
                                    .filter(each -> !each.equals(ContextTypes.BEANS))
                                    .collect(joining(", ")))
                            + ".");
        }
        ContextPropagation earlier = named.put(type, this);
        if (earlier != null && earlier != this) {
            throw definition.problem(
                    Text.plain(type) + " is both " + earlier.key() + " and " + key() + ".",
                    "Name it once. The annotation has Transaction under cleared and Remaining under propagated, until you set those lists.");
        }
    }
}
