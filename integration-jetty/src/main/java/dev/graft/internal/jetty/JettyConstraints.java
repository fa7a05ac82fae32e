package dev.graft.internal.jetty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Restates the constraints of a security handler so that Jetty combines them as the Servlet specification does. */
record JettyConstraints(Jetty security) {
    private static final String OPEN_DEFAULT = "Enable everything but TRACE";
    private static final String CLOSED_DEFAULT = "Disable TRACE";

    /** Call it before the handler starts. It can be repeated. */
    void restate() {
        dropOpenDefault();
        List<Jetty> mappings = security.list("getConstraintMappings");
        joinOmissions(mappings);
        for (Jetty wide : mappings) {
            if (wide.call("getMethod") == null) {
                coverNamedMethods(wide, mappings);
            }
        }
    }

    /** Jetty's webdefault.xml opens the pattern "/" to all, which would outweigh the application's own constraint on it. */
    private void dropOpenDefault() {
        List<Jetty> ofRoot = security.list("getConstraintMappings").stream()
                .filter(each -> "/".equals(each.call("getPathSpec")))
                .toList();
        if (!ofRoot.stream()
                .allMatch(each -> Set.of(OPEN_DEFAULT, CLOSED_DEFAULT).contains(nameOf(each)))) {
            List<?> mappings = (List<?>) security.get("getConstraintMappings").target();
            ofRoot.stream()
                    .filter(each -> nameOf(each).equals(OPEN_DEFAULT))
                    .forEach(each -> mappings.remove(each.target()));
        }
    }

    private static String nameOf(Jetty mapping) {
        return String.valueOf(mapping.get("getConstraint").call("getName"));
    }

    /** Jetty makes a mapping of each {@code <http-method-omission>}, and each then covers the methods that the others omit. */
    private static void joinOmissions(List<Jetty> mappings) {
        Map<List<Object>, List<Jetty>> byCollection = new HashMap<>();
        IdentityHashMap<Object, Object> identities = new IdentityHashMap<>();
        for (Jetty mapping : mappings) {
            if (!JettyAccess.texts(mapping, "getMethodOmissions").isEmpty()) {
                // Those of one collection share one object.
                Object collection =
                        identities.computeIfAbsent(mapping.get("getConstraint").target(), constraint -> new Object());
                byCollection
                        .computeIfAbsent(
                                List.of(collection, mapping.get("getPathSpec").target()), key -> new ArrayList<>())
                        .add(mapping);
            }
        }
        for (List<Jetty> parts : byCollection.values()) {
            Object omitted = parts.stream()
                    .flatMap(each -> JettyAccess.texts(each, "getMethodOmissions").stream())
                    .distinct()
                    .sorted()
                    .toArray(String[]::new);
            parts.forEach(each -> each.call("setMethodOmissions", omitted));
        }
    }

    /** For a method that one constraint names, Jetty passes over those that cover it without naming it, even one that lets nobody in. */
    private void coverNamedMethods(Jetty wide, List<Jetty> mappings) {
        Object pattern = wide.get("getPathSpec").target();
        Set<String> omitted = JettyAccess.texts(wide, "getMethodOmissions");
        mappings.stream()
                .filter(each -> pattern.equals(each.call("getPathSpec")))
                .flatMap(each -> Stream.ofNullable(each.call("getMethod")))
                .map(String::valueOf)
                .filter(method -> !omitted.contains(method))
                .distinct()
                .forEach(method -> {
                    Jetty copy = Jetty.construct(wide.target().getClass());
                    copy.call("setPathSpec", pattern);
                    copy.call("setMethod", method);
                    copy.call("setConstraint", wide.get("getConstraint").target());
                    security.call("addConstraintMapping", copy.target());
                });
    }
}
