package dev.graft.internal.ejb.model;

import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.Remote;
import java.io.Externalizable;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types through which a bean is called.
 *
 * @param local its local interfaces, and its own class if it has a no-interface view
 * @param remote its remote interfaces
 * @param only the one view that it declares, which has a short JNDI name, or null if there are several
 */
public record Views(
        List<Class<?>> local,
        List<Class<?>> remote,
        @Nullable Class<?> only) {
    private static final Set<String> OF_ENDPOINTS = Set.of(
            "jakarta.ws.rs.Path",
            "jakarta.ws.rs.ext.Provider",
            "jakarta.jws.WebService",
            "jakarta.xml.ws.WebServiceProvider");

    static Views of(Class<?> type, XmlElement xml, ClassLoader loader) {
        List<Class<?>> implemented = Arrays.stream(type.getInterfaces())
                .filter(each -> each != Serializable.class
                        && each != Externalizable.class
                        && !each.getPackageName().equals("jakarta.ejb"))
                .toList();
        Local onClassLocal = type.getAnnotation(Local.class);
        Remote onClassRemote = type.getAnnotation(Remote.class);
        Set<Class<?>> local = new LinkedHashSet<>(Values.types(xml, "business-local", loader));
        Set<Class<?>> remote = new LinkedHashSet<>(Values.types(xml, "business-remote", loader));
        if (onClassLocal != null) {
            local.addAll(Arrays.<Class<?>>asList(onClassLocal.value()));
        }
        if (onClassRemote != null) {
            remote.addAll(Arrays.<Class<?>>asList(onClassRemote.value()));
        }
        implemented.stream()
                .filter(each -> each.isAnnotationPresent(Local.class))
                .forEach(local::add);
        implemented.stream()
                .filter(each -> each.isAnnotationPresent(Remote.class))
                .forEach(remote::add);

        boolean noInterface = type.isAnnotationPresent(LocalBean.class) || xml.child("local-bean") != null;
        if (local.isEmpty() && remote.isEmpty()) {
            if (onClassRemote != null) {
                remote.addAll(implemented);
            }
            if (onClassLocal != null || (onClassRemote == null && !noInterface)) {
                local.addAll(implemented);
            }
        }
        check(type, local, remote);
        if (noInterface || (local.isEmpty() && remote.isEmpty())) {
            local.add(type);
        }
        List<Class<?>> declared = Stream.concat(local.stream(), remote.stream()).toList();
        // Jersey looks for a bean by the class of a resource, and makes a plain object of that class if it finds none.
        // Metro and WebSocket call the methods of the class.
        if (isSocketEndpoint(type)
                || Stream.concat(Stream.of(type), implemented.stream()).anyMatch(Views::isEndpoint)) {
            local.add(type);
        }
        return new Views(List.copyOf(local), List.copyOf(remote), declared.size() == 1 ? declared.get(0) : null);
    }

    /** By name, since the application may have no WebSocket. */
    public static boolean isSocketEndpoint(Class<?> type) {
        return serverEndpointOf(type).isPresent()
                || Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                        .anyMatch(each -> each.getName().equals("jakarta.websocket.Endpoint"));
    }

    public static Optional<Annotation> serverEndpointOf(Class<?> type) {
        return Arrays.stream(type.getAnnotations())
                .filter(each -> each.annotationType().getName().equals("jakarta.websocket.server.ServerEndpoint"))
                .findAny();
    }

    private static boolean isEndpoint(Class<?> type) {
        return Arrays.stream(type.getAnnotations())
                .anyMatch(each -> OF_ENDPOINTS.contains(each.annotationType().getName()));
    }

    private static void check(Class<?> type, Set<Class<?>> local, Set<Class<?>> remote) {
        for (Class<?> view : Stream.concat(local.stream(), remote.stream()).toList()) {
            if (local.contains(view) && remote.contains(view)) {
                throw new ProblemException(
                        type.getName(),
                        view.getName() + " is both a local and a remote interface of it.",
                        "Keep one of @Local and @Remote.");
            }
            if (!view.isInterface() && (view != type || remote.contains(view))) {
                throw new ProblemException(
                        type.getName(),
                        "Its view " + view.getName() + " is no interface.",
                        "Name an interface, or use @LocalBean.");
            }
        }
    }

    public List<Class<?>> all() {
        return Stream.concat(local.stream(), remote.stream()).toList();
    }
}
