package dev.graft.internal.jetty;

import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.SecurityTypes.ConstraintMapping;
import dev.graft.internal.jetty.facade.SecurityTypes.ConstraintSecurityHandler;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Restates the constraints of a security handler so that Jetty combines them as the Servlet specification does. */
record JettyConstraints(Jetty jetty, ConstraintSecurityHandler security) {
    private static final String OPEN_DEFAULT = "Enable everything but TRACE";
    private static final String CLOSED_DEFAULT = "Disable TRACE";

    /** Call it before the handler starts. It can be repeated. */
    void restate() {
        dropOpenDefault();
        List<ConstraintMapping> mappings = security.getConstraintMappings();
        joinOmissions(mappings);
        for (ConstraintMapping wide : mappings) {
            if (wide.getMethod() == null) {
                coverNamedMethods(wide, mappings);
            }
        }
    }

    /** Jetty's webdefault.xml opens the pattern "/" to all, which would outweigh the application's own constraint on it. */
    private void dropOpenDefault() {
        List<ConstraintMapping> ofRoot = security.getConstraintMappings().stream()
                .filter(each -> "/".equals(each.getPathSpec()))
                .toList();
        if (!ofRoot.stream()
                .allMatch(each -> Set.of(OPEN_DEFAULT, CLOSED_DEFAULT).contains(nameOf(each)))) {
            ofRoot.stream()
                    .filter(each -> nameOf(each).equals(OPEN_DEFAULT))
                    .forEach(each -> security.ownConstraintMappings().remove(each.target()));
        }
    }

    private static String nameOf(ConstraintMapping mapping) {
        return String.valueOf(mapping.getConstraint().getName());
    }

    /** Jetty makes a mapping of each {@code <http-method-omission>}, and each then covers the methods that the others omit. */
    private static void joinOmissions(List<ConstraintMapping> mappings) {
        // Those of one collection share one constraint, and its views are equal only to each other.
        Map<List<Object>, List<ConstraintMapping>> byCollection = mappings.stream()
                .filter(each -> !each.getMethodOmissions().isEmpty())
                .collect(Collectors.groupingBy(each -> List.of(each.getConstraint(), each.getPathSpec())));
        for (List<ConstraintMapping> parts : byCollection.values()) {
            List<String> omitted = parts.stream()
                    .flatMap(each -> each.getMethodOmissions().stream())
                    .distinct()
                    .sorted()
                    .toList();
            parts.forEach(each -> each.setMethodOmissions(omitted));
        }
    }

    /** For a method that one constraint names, Jetty passes over those that cover it without naming it, even one that lets nobody in. */
    private void coverNamedMethods(ConstraintMapping wide, List<ConstraintMapping> mappings) {
        String pattern = wide.getPathSpec();
        List<String> omitted = wide.getMethodOmissions();
        mappings.stream()
                .filter(each -> pattern.equals(each.getPathSpec()))
                .flatMap(each -> Stream.ofNullable(each.getMethod()))
                .filter(method -> !omitted.contains(method))
                .distinct()
                .forEach(method -> {
                    ConstraintMapping copy = jetty.another(ConstraintMapping.class, wide);
                    copy.setPathSpec(pattern);
                    copy.setMethod(method);
                    copy.setConstraint(wide.getConstraint());
                    security.addConstraintMapping(copy);
                });
    }
}
