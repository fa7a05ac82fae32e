package dev.graft.internal.webprofile;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.EntryPoint;
import dev.graft.internal.access.SecurityAnnotations;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.RestLibrary;
import dev.graft.internal.discovery.Technology;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.loading.Methods;
import dev.graft.spi.AccessRule;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glassfish.jersey.server.model.AnnotatedMethod;
import org.glassfish.jersey.server.model.internal.ModelHelper;
import org.jspecify.annotations.Nullable;

/** Works out who may call the methods of REST resources, for {@link RestRoles} and for the application's table. */
final class ResourceRules {
    private ResourceRules() {}

    /** {@code definition} is the method that has the REST annotations. Null if nothing is declared. */
    static @Nullable AccessRule of(Class<?> type, Method definition, @Nullable AccessTable access) {
        Method method = implementation(type, definition);
        AccessRule ofDescriptor = access == null ? null : access.ruleOfDescriptor(type, method);
        return ofDescriptor != null ? ofDescriptor : SecurityAnnotations.ofResource(type, method, definition);
    }

    private static Method implementation(Class<?> type, Method definition) {
        return Objects.requireNonNullElse(new Methods(type).behind(definition), definition);
    }

    static void claim(AccessTable access, DiscoveredArchives discovered, ClassLoader loader) {
        // The application has put another library in Jersey's place, or beside it.
        if (!RestLibrary.JERSEY.isIn(loader) || RestLibrary.RESTEASY.isIn(loader)) {
            return;
        }
        List<String> candidates = discovered
                .classesWithUnlisted()
                .filter(type -> type.concrete() && usesRest(type, discovered))
                .map(ClassHeader::name)
                .toList();
        access.unclaimedClasses().stream()
                .filter(name -> usesRest(discovered.headers().find(name), discovered))
                .map(name -> methodsOf(name, loader).toList())
                .filter(methods -> !methods.isEmpty())
                .forEach(methods -> {
                    Map<Method, @Nullable AccessRule> enforced = new HashMap<>();
                    methods.forEach(each -> enforced.put(
                            implementation(each.type(), each.definition().getMethod()), each.rule(access)));
                    access.claim(methods.get(0).type(), enforced);
                });
        access.list(() -> candidates.stream()
                .flatMap(name -> methodsOf(name, loader))
                .map(each -> EntryPoint.of(
                        "REST",
                        each.toString(),
                        Objects.requireNonNullElse(each.rule(access), AccessRule.OPEN),
                        "graft-web-profile")));
    }

    private static boolean usesRest(@Nullable ClassHeader type, DiscoveredArchives discovered) {
        return type != null
                && discovered.headers().typesOf(type).stream()
                        .flatMap(name -> Stream.ofNullable(discovered.headers().find(name)))
                        .anyMatch(each -> each.technologies().contains(Technology.REST));
    }

    private static Stream<ResourceMethod> methodsOf(String className, ClassLoader loader) {
        Class<?> type = Classes.find(className, loader);
        try {
            return type == null
                    ? Stream.of()
                    : Arrays.stream(type.getMethods())
                            .filter(method -> !method.isSynthetic())
                            .map(method -> new ResourceMethod(type, new AnnotatedMethod(method)))
                            .filter(each ->
                                    !each.verb().isEmpty() || each.definition().isAnnotationPresent(Path.class))
                            .toList()
                            .stream();
        } catch (LinkageError optionalDependencyMissing) {
            return Stream.of();
        }
    }

    /** A resource method or a sub-resource locator. */
    private record ResourceMethod(Class<?> type, AnnotatedMethod definition) {
        @Nullable
        AccessRule rule(AccessTable access) {
            return of(type, definition.getMethod(), access);
        }

        String verb() {
            return definition.getMetaMethodAnnotations(HttpMethod.class).stream()
                    .map(HttpMethod::value)
                    .findFirst()
                    .orElse("");
        }

        /** The path is that below the application's, and begins with dots for a sub-resource. */
        @Override
        public String toString() {
            Path ofClass = ModelHelper.getAnnotatedResourceClass(type).getAnnotation(Path.class);
            Path ofMethod = definition.getAnnotation(Path.class);
            String path = (ofClass == null ? "..." : "/" + ofClass.value())
                    + (ofMethod == null ? "" : "/" + ofMethod.value());
            return path.replaceAll("/+", "/") + " " + (verb().isEmpty() ? "locator" : verb()) + " (" + type.getName()
                    + "." + definition.getMethod().getName() + "())";
        }
    }
}
