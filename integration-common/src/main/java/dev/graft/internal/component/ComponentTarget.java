package dev.graft.internal.component;

import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InjectionTarget;
import org.jboss.weld.manager.api.WeldInjectionTarget;
import org.jboss.weld.manager.api.WeldManager;

/**
 * Weld's model of a component class. Making it tells the extensions, and can be done before the beans are known.
 *
 * @param annotated the class
 * @param manager that of its archive
 * @param welds the target that Weld has built
 * @param processed what the extensions have made of that
 */
record ComponentTarget<T>(
        AnnotatedType<T> annotated, WeldManager manager, WeldInjectionTarget<T> welds, InjectionTarget<T> processed) {
    /** Once the beans are known, this throws if an injection point cannot be served. Before that, Weld's start will. */
    static <T> ComponentTarget<T> of(AnnotatedType<T> annotated, WeldManager manager) {
        // A @Resource that no add-on serves is the server's, which also knows the injection targets of web.xml.
        WeldInjectionTarget<T> welds = manager.createInjectionTargetBuilder(
                        ServletMethods.interceptable(annotated, manager))
                .setResourceInjectionEnabled(false)
                .build();
        return new ComponentTarget<>(annotated, manager, welds, manager.fireProcessInjectionTarget(annotated, welds));
    }
}
