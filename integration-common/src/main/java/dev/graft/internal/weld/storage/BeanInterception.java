package dev.graft.internal.weld.storage;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.spi.Contextual;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;

/** The interceptors and decorators of a bean, which are part of each of its instances. */
public final class BeanInterception implements Service {
    private final Map<AbstractClassBean<?>, String> known = new ConcurrentHashMap<>();

    /** Their class names. An instance that was stored with others would skip the new ones, or fail on them. */
    public String of(Contextual<?> contextual) {
        return contextual instanceof AbstractClassBean<?> bean
                ? known.computeIfAbsent(bean, BeanInterception::resolve)
                : "";
    }

    @Override
    public void cleanup() {
        known.clear();
    }

    private static String resolve(AbstractClassBean<?> bean) {

        // A session bean's container brings its interceptors up to date, and cannot use what a managed bean has stored.
        InterceptionModel model = bean instanceof SessionBean<?> ? null : bean.getInterceptors();
        Stream<String> interceptors = model == null
                ? Stream.ofNullable(bean instanceof SessionBean<?> ? "session bean" : null)
                : model.getAllInterceptors().stream()
                        .map(each -> each.getJavaClass().getName())
                        .sorted();
        return Stream.concat(
                        interceptors,
                        bean.getDecorators().stream()
                                .map(each -> each.getBeanClass().getName()))
                .collect(joining(","));
    }
}
