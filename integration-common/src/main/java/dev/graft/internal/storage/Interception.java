package dev.graft.internal.storage;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.spi.Contextual;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;

/** The interceptors and decorators of a bean, which are part of each of its instances. */
final class Interception {
    private Interception() {}

    /** Their class names. An instance that was stored with others would skip the new ones, or fail on them. */
    static String of(Contextual<?> contextual) {
        if (!(contextual instanceof AbstractClassBean<?> bean)) {
            return "";
        }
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
