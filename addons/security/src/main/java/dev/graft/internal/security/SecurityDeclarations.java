package dev.graft.internal.security;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import jakarta.annotation.security.DeclareRoles;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Stereotype;
import jakarta.enterprise.inject.Vetoed;
import jakarta.enterprise.inject.spi.Decorator;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an application's classes say about security. It goes by their bytecode, since one may not load where an API is missing. */
final class SecurityDeclarations {
    private static final String HTTP = "jakarta.security.enterprise.authentication.mechanism.http.";
    private static final String OPEN_ID = HTTP + "OpenIdAuthenticationMechanismDefinition";
    private static final Set<String> MECHANISMS = Stream.of("Basic", "Form", "CustomForm", "OpenId")
            .map(kind -> HTTP + kind + "AuthenticationMechanismDefinition")
            .flatMap(name -> Stream.of(name, name + "$List"))
            .collect(toSet());
    private static final Set<String> STORES = Stream.of("InMemory", "Database", "Ldap")
            .map(kind -> "jakarta.security.enterprise.identitystore." + kind + "IdentityStoreDefinition")
            .collect(toSet());

    /** Soteria reads them only from beans, so they make a class one. */
    static final Set<String> DEFINITIONS =
            Stream.concat(MECHANISMS.stream(), STORES.stream()).collect(toSet());

    private final List<String> defining;
    private final List<String> definingMechanisms;
    private final List<String> implementing;
    private final List<String> openId;
    private final Set<String> roles = new HashSet<>();

    SecurityDeclarations(DiscoveredArchives discovered, ClassLoader loader) {
        defining = names(discovered.classesWith(DEFINITIONS));
        definingMechanisms = names(discovered.classesWith(MECHANISMS));
        openId = names(discovered.classesWith(Set.of(OPEN_ID)));
        implementing = names(discovered
                .classes()
                .filter(type -> discovered.headers().isSubtype(type, HTTP + "HttpAuthenticationMechanism"))
                .filter(type -> Collections.disjoint(
                        type.annotations(),
                        Set.of(Vetoed.class.getName(), Alternative.class.getName(), Decorator.class.getName())))
                .filter(type -> !isAbstract(Classes.find(type.name(), loader))));
        discovered
                .classesWith(Set.of(DeclareRoles.class.getName()))
                .flatMap(type -> Stream.<Class<?>>ofNullable(Classes.find(type.name(), loader)))
                .forEach(type -> Collections.addAll(
                        roles, type.getAnnotation(DeclareRoles.class).value()));
    }

    private static List<String> names(Stream<ClassHeader> classes) {
        return classes.filter(type -> !type.annotations().contains(Stereotype.class.getName()))
                .map(ClassHeader::name)
                .toList();
    }

    private static boolean isAbstract(@Nullable Class<?> type) {
        return type != null && Modifier.isAbstract(type.getModifiers());
    }

    /** The classes that have a definition of a mechanism or a store. */
    List<String> defining() {
        return defining;
    }

    /** The classes that define a mechanism, or are one. */
    List<String> mechanisms() {
        return Stream.concat(definingMechanisms.stream(), implementing.stream())
                .distinct()
                .toList();
    }

    List<String> openId() {
        return openId;
    }

    /** Those of {@code @DeclareRoles}, which servers read only from servlets. */
    Set<String> roles() {
        return roles;
    }
}
