package dev.graft.internal.ejb.view;

import java.lang.reflect.Method;
import org.jboss.weld.ejb.api.SessionObjectReference;
import org.jspecify.annotations.Nullable;

/** What a view leads to: a stateless bean, a singleton, or one instance of a stateful bean. */
public interface Target extends SessionObjectReference {
    String beanName();

    @Nullable
    Object call(Class<?> view, Method method, @Nullable Object[] arguments) throws Exception;
}
