package dev.graft.internal.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.internal.application.Application;
import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.weld.InterceptedClass;
import dev.graft.spi.AccessRule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Claims the annotations that an application can be seen to enforce by itself, so that they cause no warning. */
public record ApplicationEnforcers(
        AccessTable access, DiscoveredArchives discovered, Application application, WebDescriptors descriptors) {
    private static final String JERSEYS_FEATURE = "org.glassfish.jersey.server.filter.RolesAllowedDynamicFeature";
    private static final String JERSEY = "Jersey's RolesAllowedDynamicFeature";
    private static final String RESTEASYS_SWITCH = "resteasy.role.based.security";
    private static final String ANNOTATION = "jakarta/annotation/security/RolesAllowed";
    /** The constant of a class that reads the annotation. One that only has it names it with an L in front. */
    private static final String READS_ANNOTATION = (char) ANNOTATION.length() + ANNOTATION;

    private static final List<String> VAADINS_CHECKERS = List.of(
            "com/vaadin/flow/server/auth/NavigationAccessControl",
            "com/vaadin/flow/server/auth/ViewAccessChecker",
            "com/vaadin/flow/spring/security/Vaadin");

    public void claim(List<WeldManager> managers) {
        if (access.unclaimedClasses().isEmpty()) {
            return;
        }
        List<Class<?>> resources = unclaimedWith("jakarta.ws.rs.Path")
                .<Class<?>>flatMap(name -> Stream.ofNullable(Classes.find(name, application.loader())))
                .toList();
        if (!resources.isEmpty()) {
            enforcerOfResources().ifPresent(enforcer -> resources.forEach(type -> claimResource(type, enforcer)));
        }
        List<String> views = unclaimedWith("com.vaadin.flow.router.Route").toList();
        if (!views.isEmpty()) {
            classThatNames(type -> true, VAADINS_CHECKERS)
                    .ifPresent(setup -> views.forEach(view -> {
                        access.claimAllOf(view);
                        list(access, new EntryPoint("Vaadin view", view, "As its annotations say", setup));
                    }));
        }
        Set<String> left = access.unclaimedClasses();
        managers.stream()
                .flatMap(InterceptedClass::allOf)
                .filter(each -> left.contains(each.type().getJavaClass().getName()))
                .forEach(this::claimIntercepted);
    }

    /** The classes with an annotation on themselves or on a supertype. */
    private Stream<String> unclaimedWith(String annotation) {
        return access.unclaimedClasses().stream()
                .flatMap(name -> Stream.ofNullable(discovered.headers().find(name)))
                .filter(type -> discovered.headers().typesOf(type).stream()
                        .flatMap(name -> Stream.ofNullable(discovered.headers().find(name)))
                        .anyMatch(each -> each.annotations().contains(annotation)))
                .map(ClassHeader::name);
    }

    /** These enforcers read a resource method and its class. They pass over locators, and the proxies that those may return. */
    private void claimResource(Class<?> type, String enforcer) {
        AccessRule ofClass = SecurityAnnotations.on(type);
        if (enforcer.equals(JERSEY) && ofClass != null && ofClass.isClosed()) {
            ofClass = null;
        }
        Map<Method, @Nullable AccessRule> enforced = new HashMap<>();
        for (Method method : new Methods(type).all()) {
            if (Arrays.stream(method.getAnnotations()).anyMatch(ApplicationEnforcers::isHttpMethod)) {
                AccessRule own = SecurityAnnotations.on(method);
                enforced.put(method, own != null ? own : ofClass);
            }
        }
        access.claim(type, enforced);
        enforced.forEach((method, rule) -> list(
                access,
                EntryPoint.of(
                        "REST", nameOf(type, method), Objects.requireNonNullElse(rule, AccessRule.OPEN), enforcer)));
    }

    private static boolean isHttpMethod(Annotation annotation) {
        return Arrays.stream(annotation.annotationType().getAnnotations())
                .anyMatch(each -> each.annotationType().getName().equals("jakarta.ws.rs.HttpMethod"));
    }

    private static String nameOf(Class<?> type, Method method) {
        return type.getName() + "." + method.getName() + "()";
    }

    /** Static, so that the table does not keep the headers of all classes. */
    private static void list(AccessTable table, EntryPoint entry) {
        table.list(() -> Stream.of(entry));
    }

    private Optional<String> enforcerOfResources() {
        if (Boolean.parseBoolean(application
                        .parameters()
                        .getOrDefault(RESTEASYS_SWITCH, "")
                        .strip())
                && application
                                .loader()
                                .getResource("org/jboss/resteasy/plugins/interceptors/RoleBasedSecurityFeature.class")
                        != null) {
            return Optional.of("RESTEasy");
        }
        if (descriptors.webXmlText().contains(JERSEYS_FEATURE)
                || classThatNames(type -> true, List.of(JERSEYS_FEATURE, JERSEYS_FEATURE.replace('.', '/')))
                        .isPresent()) {
            return Optional.of(JERSEY);
        }
        return classThatNames(this::isRestFilter, List.of(READS_ANNOTATION));
    }

    private boolean isRestFilter(ClassHeader type) {
        return !Collections.disjoint(
                discovered.headers().typesOf(type),
                Set.of("jakarta.ws.rs.container.ContainerRequestFilter", "jakarta.ws.rs.container.DynamicFeature"));
    }

    private void claimIntercepted(InterceptedClass intercepted) {
        Class<?> type = intercepted.type().getJavaClass();
        Map<Method, @Nullable AccessRule> enforced = new HashMap<>();
        for (Method method : new Methods(type).all()) {
            AccessRule rule = SecurityAnnotations.ofResource(type, method, method);
            if (rule != null && Modifier.isPublic(method.getModifiers()) && !Modifier.isStatic(method.getModifiers())) {
                Optional<String> checker = intercepted.interceptorsOf(method).stream()
                        .filter(name -> discovered.headers().withSuperclasses(name).stream()
                                .anyMatch(each -> names(each, List.of(READS_ANNOTATION))))
                        .findFirst();
                enforced.put(method, checker.isPresent() || rule.isOpen() ? rule : null);
                checker.ifPresent(name -> list(access, EntryPoint.of("Bean", nameOf(type, method), rule, name)));
            }
        }
        access.claim(type, enforced);
    }

    private Optional<String> classThatNames(Predicate<ClassHeader> among, List<String> constants) {
        return discovered
                .classesWithUnlisted()
                .filter(among)
                .filter(type -> names(type, constants))
                .map(ClassHeader::name)
                .findFirst();
    }

    private boolean names(ClassHeader type, List<String> constants) {
        try (InputStream in =
                application.loader().getResourceAsStream(type.name().replace('.', '/') + ".class")) {
            return in != null && constants.stream().anyMatch(new String(in.readAllBytes(), ISO_8859_1)::contains);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
