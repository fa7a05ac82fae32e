package dev.graft.internal.interception;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.interceptor.proxy.InterceptorMethodInvocation;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jboss.weld.interceptor.spi.model.InterceptionType;

/**
 * The way to one method of one instance.
 *
 * @param method the method as its interceptors see it
 * @param body what runs after the last of them
 * @param links the interceptors' methods, the outermost first
 * @param bindings the method's interceptor bindings
 */
record Chain(Method method, Method body, List<InterceptorMethodInvocation> links, Set<Annotation> bindings) {
    static Chain of(InterceptionContext interceptors, Object target, Method method, Method body) {
        if (!body.canAccess(target)) {
            body.setAccessible(true);
        }
        InterceptionModel model = interceptors.getInterceptionModel();
        if (model.getTargetClassInterceptorMetadata().isInterceptorMethod(method)) {
            return new Chain(method, body, List.of(), Set.of());
        }
        return new Chain(
                method,
                body,
                List.copyOf(
                        interceptors.buildInterceptorMethodInvocations(target, method, InterceptionType.AROUND_INVOKE)),
                Objects.requireNonNullElse(model.getMemberInterceptorBindings(method), Set.of()));
    }
}
