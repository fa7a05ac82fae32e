package dev.graft.internal.weld;

import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jboss.weld.interceptor.spi.model.InterceptionType;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** A class that has interceptors. */
public final class InterceptedClass {
    private final AnnotatedType<?> type;
    private final InterceptionModel model;

    private InterceptedClass(AnnotatedType<?> type, InterceptionModel model) {
        this.type = type;
        this.model = model;
    }

    /** Those of an archive, whether they are beans or not. */
    public static Stream<InterceptedClass> allOf(WeldManager manager) {
        return BeanManagers.impl(manager).getInterceptorModelRegistry().entrySet().stream()
                .map(each -> new InterceptedClass(each.getKey(), each.getValue()));
    }

    /** Null for a bean without interceptors. */
    public static @Nullable InterceptedClass of(Bean<?> bean) {
        return bean instanceof AbstractClassBean<?> ofClass && ofClass.getInterceptors() != null
                ? new InterceptedClass(ofClass.getAnnotated(), ofClass.getInterceptors())
                : null;
    }

    public AnnotatedType<?> type() {
        return type;
    }

    /** The class names of a business method's interceptors, the outermost first. */
    public List<String> interceptorsOf(Method method) {
        return model.getInterceptors(InterceptionType.AROUND_INVOKE, method).stream()
                .map(each -> each.getJavaClass().getName())
                .toList();
    }
}
