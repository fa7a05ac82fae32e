package dev.graft.internal.web.access;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.discovery.Technology;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.KnownAddons;
import jakarta.enterprise.inject.Any;
import jakarta.servlet.ServletContext;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;

/** Declares an application's authentication mechanisms. One may guard every page, with no constraint to show for it. */
public final class MechanismRestrictions {
    private static final String HTTP = "jakarta.security.enterprise.authentication.mechanism.http.";
    private static final Set<String> TYPES =
            Set.of(HTTP + "HttpAuthenticationMechanism", HTTP + "HttpAuthenticationMechanismHandler");
    private static final String SOTERIA_HAS_REGISTERED = "org.glassfish.soteria.security.message.registrationId";

    private MechanismRestrictions() {}

    /** Whether the application has set Soteria up by hand, which then starts after Graft. */
    public static boolean hasOwnSoteria(ClassLoader loader) {
        return loader.getResource("org/glassfish/soteria/servlet/SamRegistrationInstaller.class") != null
                && loader.getResource("META-INF/graft/needs-authentication") == null;
    }

    static boolean hasSoteriaRegistered(ServletContext context) {
        return context.getAttribute(SOTERIA_HAS_REGISTERED) != null;
    }

    /** It goes by the bytecode, since these classes do not load where the API is missing. */
    public static void declare(AccessTable access, DiscoveredArchives discovered) {
        classesIn(discovered).forEach(name -> access.declare(restrictionOf(name)));
    }

    static List<String> classesIn(DiscoveredArchives discovered) {
        return discovered
                .classesWithUnlisted()
                // The index of a library tells the technologies of annotations alone.
                .filter(type -> type.technologies().contains(Technology.SECURITY)
                        || !Collections.disjoint(type.interfaces(), TYPES))
                .filter(type -> isEnabled(type) && (definesOne(type) || isOne(type, discovered)))
                .map(ClassHeader::name)
                .sorted()
                .toList();
    }

    /** A library may offer mechanisms that the application does not use. Those are no beans. */
    private static boolean isOne(ClassHeader type, DiscoveredArchives discovered) {
        return type.concrete()
                && !Collections.disjoint(discovered.headers().typesOf(type), TYPES)
                && discovered.archives().stream()
                        .skip(1)
                        .noneMatch(library -> library.classes().contains(type.name())
                                && !library.candidates().contains(type.name()))
                && discovered.entries().stream()
                        .noneMatch(library -> library.verdict() == ScannedEntry.Verdict.NO_BEANS
                                && library.unlisted().contains(type));
    }

    private static boolean definesOne(ClassHeader type) {
        return type.annotations().stream()
                .anyMatch(name -> name.startsWith(HTTP) && name.contains("MechanismDefinition"));
    }

    private static boolean isEnabled(ClassHeader type) {
        List<String> annotations = type.annotations();
        return Stream.of(
                                "jakarta.enterprise.inject.Vetoed",
                                "jakarta.decorator.Decorator",
                                "jakarta.enterprise.inject.Stereotype")
                        .noneMatch(annotations::contains)
                && (!annotations.contains("jakarta.enterprise.inject.Alternative")
                        || annotations.contains("jakarta.annotation.Priority"));
    }

    /** Those that only Weld knows of: from a producer, an extension, beans.xml or a superclass. */
    public static void declareOtherBeans(AccessTable access, WeldManager manager) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Class<?> mechanism = Classes.find(HTTP + "HttpAuthenticationMechanism", loader);
        if (mechanism != null && !hasOwnSoteria(loader) && !access.hasUnclaimed(Restriction.Kind.MECHANISM)) {
            manager.getBeans(mechanism, Any.Literal.INSTANCE)
                    .forEach(bean -> access.declare(restrictionOf(Names.of(bean))));
        }
    }

    static Restriction restrictionOf(String where) {
        return new Restriction(
                Restriction.Kind.MECHANISM,
                where,
                "Nothing runs the authentication mechanism that it declares, so the pages that only the mechanism guards would be open.",
                "Add " + KnownAddons.SECURITY
                        + ", and keep the class in a bean archive. A mechanism that is not to be used takes @Vetoed.");
    }
}
