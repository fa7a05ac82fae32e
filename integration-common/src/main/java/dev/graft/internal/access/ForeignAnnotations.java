package dev.graft.internal.access;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DeclaredAnnotation;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the annotations that restrict access on another server, and that nothing reads here. */
final class ForeignAnnotations {
    /** It goes by the name, so that an annotation need not be known to be noticed. */
    private static final Pattern RESTRICTING =
            Pattern.compile("(?i)secur|auth|role|permi|polic|identityStore|endpointConfig");
    /** It is a library of its own, with an extension that runs on any server. */
    private static final String PAYARAS_CONNECTORS = "fish.payara.security.connectors.";

    private static final String OF_JAVAX = "javax\\.annotation\\.security\\.(RolesAllowed|DenyAll|RunAs)";

    private ForeignAnnotations() {}

    static List<Restriction> in(DiscoveredArchives discovered, ClassLoader loader) {
        return discovered
                .classesWithUnlisted()
                .filter(type -> type.mentions().contains(ClassHeader.Mention.VENDOR)
                        || (type.mayRestrictAccess() && isSessionBeanOrResource(type)))
                .filter(type -> !ClassHeader.Mention.VENDOR.includes(type.name()))
                .sorted(Comparator.comparing(ClassHeader::name))
                .flatMap(type -> DeclaredAnnotation.allIn(type.name(), loader).stream()
                        .flatMap(each -> Stream.ofNullable(restrictionOf(type, each, loader))))
                .distinct()
                .toList();
    }

    private static @Nullable Restriction restrictionOf(
            ClassHeader type, DeclaredAnnotation annotation, ClassLoader loader) {
        String name = annotation.type();
        if (name.matches(OF_JAVAX) && isSessionBeanOrResource(type)) {
            return Restriction.unenforceable(
                    type.name(),
                    "Its @" + annotation.simpleName() + " is that of javax, which nothing reads.",
                    "Import it from jakarta.annotation.security.");
        }
        if (!ClassHeader.Mention.VENDOR.includes(name) || isServedByLibrary(name, loader)) {
            return null;
        }
        if (annotation.simpleName().equals("WebContext")) {
            boolean restricts = Stream.of("authMethod", "transportGuarantee", "secureWSDLAccess")
                    .anyMatch(element -> !annotation.value(element).matches("(?i)|none|false"));
            return !restricts
                    ? null
                    : Restriction.unenforceable(
                            type.name(),
                            "Graft does not follow the login or the transport guarantee of its @WebContext.",
                            "Give the endpoint's address a <security-constraint> in web.xml, and remove those elements.");
        }
        return !RESTRICTING.matcher(annotation.simpleName()).find()
                ? null
                : Restriction.unenforceable(
                        type.name(),
                        "Graft does not follow its @" + Text.plain(annotation.simpleName())
                                + ", which is for another server.",
                        "Say the same with @RolesAllowed on a session bean, a <security-constraint>, or a mechanism and an identity store. Then remove it.");
    }

    private static boolean isSessionBeanOrResource(ClassHeader type) {
        return SecuredClasses.isSessionBean(type)
                || (type.concrete() && type.annotations().contains("jakarta.ws.rs.Path"));
    }

    /** For a warning, since an application may read the old annotations on its other classes by itself. */
    static Optional<Problem> ofJavaxElsewhere(DiscoveredArchives discovered, ClassLoader loader) {
        String classes = discovered
                .ownClasses()
                .filter(type -> type.mayRestrictAccess() && !isSessionBeanOrResource(type))
                .map(ClassHeader::name)
                .filter(name -> DeclaredAnnotation.allIn(name, loader).stream()
                        .anyMatch(each -> each.type().matches(OF_JAVAX)))
                .sorted()
                .collect(joining(", "));
        return classes.isEmpty()
                ? Optional.empty()
                : Optional.of(new Problem(
                        Text.plain(classes),
                        "Graft does not read the annotations of javax.annotation.security.",
                        "Import them from jakarta.annotation.security."));
    }

    private static boolean isServedByLibrary(String annotation, ClassLoader loader) {
        return (annotation.startsWith(PAYARAS_CONNECTORS) || annotation.startsWith("org.apache.cxf."))
                && loader.getResource(annotation.replace('.', '/') + ".class") != null;
    }
}
