package dev.graft.internal.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.internal.addon.WebDescriptors;
import dev.graft.internal.application.Application;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.Technology;
import dev.graft.internal.loading.Methods;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jboss.weld.interceptor.spi.model.InterceptionType;
import org.jboss.weld.manager.BeanManagerImpl;

/** Claims the annotations that an application can be seen to enforce by itself, so that they cause no warning. */
public record ApplicationEnforcers(
        AccessTable access, Discovered discovered, Application application, WebDescriptors descriptors) {
    private static final String JERSEYS_FEATURE = "org.glassfish.jersey.server.filter.RolesAllowedDynamicFeature";
    private static final String RESTEASYS_SWITCH = "resteasy.role.based.security";
    private static final String ANNOTATION = "jakarta/annotation/security/RolesAllowed";
    /** The constant of a class that reads the annotation. One that only has it names it with an L in front. */
    private static final String READS_ANNOTATION = (char) ANNOTATION.length() + ANNOTATION;

    private static final List<String> VAADINS_CHECKERS = List.of(
            "com/vaadin/flow/server/auth/NavigationAccessControl",
            "com/vaadin/flow/server/auth/ViewAccessChecker",
            "com/vaadin/flow/spring/security/Vaadin");

    public void claim(List<BeanManagerImpl> managers) {
        if (access.unclaimedClasses().isEmpty()) {
            return;
        }
        claimWhere(this::isResource, this::enforcerOfResources);
        claimWhere(
                type -> type.annotations().contains("com.vaadin.flow.router.Route"),
                () -> classThatNames(type -> true, VAADINS_CHECKERS).map(name -> "Vaadin, through " + name));
        Set<String> left = access.unclaimedClasses();
        managers.forEach(manager -> manager.getInterceptorModelRegistry().forEach((type, model) -> {
            if (left.contains(type.getJavaClass().getName())) {
                claimIntercepted(type.getJavaClass(), model);
            }
        }));
    }

    private void claimWhere(Predicate<ClassHeader> covered, Supplier<Optional<String>> enforcer) {
        List<String> classes = access.unclaimedClasses().stream()
                .flatMap(name -> Stream.ofNullable(discovered.headers().find(name)))
                .filter(covered)
                .map(ClassHeader::name)
                .toList();
        Optional<String> found = classes.isEmpty() ? Optional.empty() : enforcer.get();
        found.ifPresent(name -> classes.forEach(type -> {
            access.claimAllOf(type);
            list(access, new EntryPoint("Class", type, "As its annotations say", name));
        }));
    }

    /** Static, so that the table does not keep the headers of all classes. */
    private static void list(AccessTable table, EntryPoint entry) {
        table.list(() -> Stream.of(entry));
    }

    private boolean isResource(ClassHeader type) {
        return discovered.headers().typesOf(type).stream()
                .flatMap(name -> Stream.ofNullable(discovered.headers().find(name)))
                .anyMatch(each -> each.technologies().contains(Technology.REST));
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
            return Optional.of("Jersey's RolesAllowedDynamicFeature");
        }
        return classThatNames(this::isRestFilter, List.of(READS_ANNOTATION));
    }

    private boolean isRestFilter(ClassHeader type) {
        return !Collections.disjoint(
                discovered.headers().typesOf(type),
                Set.of("jakarta.ws.rs.container.ContainerRequestFilter", "jakarta.ws.rs.container.DynamicFeature"));
    }

    private void claimIntercepted(Class<?> type, InterceptionModel model) {
        for (Method method : new Methods(type).all()) {
            AccessRule rule = SecurityAnnotations.ofResource(type, method, method);
            if (rule != null
                    && !Modifier.isPrivate(method.getModifiers())
                    && !Modifier.isStatic(method.getModifiers())) {
                model.getInterceptors(InterceptionType.AROUND_INVOKE, method).stream()
                        .map(each -> each.getJavaClass().getName())
                        .filter(name -> discovered.headers().withSuperclasses(name).stream()
                                .anyMatch(each -> names(each, List.of(READS_ANNOTATION))))
                        .findFirst()
                        .ifPresent(interceptor -> {
                            access.claim(type, method);
                            list(
                                    access,
                                    EntryPoint.of(
                                            "Bean", type.getName() + "." + method.getName() + "()", rule, interceptor));
                        });
            }
        }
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
