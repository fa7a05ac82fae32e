package dev.graft.internal.component;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.weld.InjectionTargets;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.interceptor.Interceptors;
import jakarta.servlet.http.HttpServlet;
import java.util.HashSet;
import java.util.Set;

/**
 * Lets an interceptor binding work on {@code doGet} and its kin. The server calls {@code service}, and Weld intercepts
 * no call that an object makes to itself. So for a servlet with such a binding, Weld is not shown the methods of
 * {@link HttpServlet} that only pass a request on, and every interceptor of the class runs around the method instead.
 */
public final class ServletMethods implements Extension {
    private static final Set<String> PASSING_ON = Set.of("service", "doHead");

    /** For a servlet that is a bean too: Weld makes one subclass for both. */
    void prepare(
            @Observes @Priority(Integer.MAX_VALUE) ProcessAnnotatedType<? extends HttpServlet> found,
            BeanManager manager) {
        replace(found, manager);
    }

    private static <T> void replace(ProcessAnnotatedType<T> found, BeanManager manager) {
        AnnotatedType<T> type = found.getAnnotatedType();
        AnnotatedType<T> changed = interceptable(type, manager);
        if (changed != type) {
            found.setAnnotatedType(changed);
        }
    }

    /** An observer of all types slows the start, so it is added only where there is such a bean. */
    public static boolean isNeededFor(DiscoveredArchives discovered) {
        for (BeanArchive archive : discovered.archives()) {
            for (String name : archive.candidates()) {
                for (ClassHeader each : discovered.headers().withSuperclasses(name)) {
                    if (HttpServlet.class.getName().equals(each.superName())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    static <T> AnnotatedType<T> interceptable(AnnotatedType<T> type, BeanManager manager) {
        if (!hasBoundHandler(type, manager)) {
            return type;
        }
        Set<AnnotatedMethod<? super T>> methods = new HashSet<>(type.getMethods());
        methods.removeIf(
                method -> method.getJavaMember().getDeclaringClass().getName().startsWith("jakarta.servlet.")
                        && PASSING_ON.contains(method.getJavaMember().getName()));
        return InjectionTargets.withMethods(type, methods);
    }

    private static boolean hasBoundHandler(AnnotatedType<?> type, BeanManager manager) {
        return HttpServlet.class.isAssignableFrom(type.getJavaClass())
                && type.getMethods().stream()
                        .filter(method -> method.getJavaMember()
                                .getName()
                                .matches("do(Get|Head|Post|Put|Patch|Delete|Options|Trace)"))
                        .flatMap(method -> method.getAnnotations().stream())
                        .anyMatch(each ->
                                each instanceof Interceptors || manager.isInterceptorBinding(each.annotationType()));
    }
}
