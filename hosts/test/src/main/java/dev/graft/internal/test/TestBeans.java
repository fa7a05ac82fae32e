package dev.graft.internal.test;

import dev.graft.internal.caller.CurrentPrincipal;
import dev.graft.internal.loading.Classes;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Stereotype;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.WithAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Selects a test's alternatives, and adds the beans that a test has in place of a server's. */
public class TestBeans implements Extension {
    private static final List<String> OF_SERVER = List.of(
            "jakarta.servlet.http.HttpServletRequest",
            "jakarta.servlet.http.HttpSession",
            "jakarta.servlet.ServletContext");

    private final List<Class<?>> alternatives;
    private final Map<Class<?>, Supplier<Object>> tools;

    TestBeans() {
        this(List.of(), Map.of());
    }

    /** {@code tools} give the running test's objects of some types. */
    TestBeans(List<Class<?>> alternatives, Map<Class<?>, Supplier<Object>> tools) {
        this.alternatives = new ArrayList<>(alternatives);
        this.tools = tools;
    }

    /** Below those that the test names. */
    void selectToo(Class<?> alternative) {
        alternatives.add(0, alternative);
    }

    /** A priority holds in every archive, and the later of two alternatives gets the higher. */
    <T> void select(@Observes @WithAnnotations({Alternative.class, Stereotype.class}) ProcessAnnotatedType<T> event) {
        AnnotatedType<T> type = event.getAnnotatedType();
        for (int i = alternatives.size() - 1; i >= 0; i--) {
            if (selects(alternatives.get(i), type)) {
                event.configureAnnotatedType()
                        .remove(Priority.class::isInstance)
                        .add(new PriorityLiteral(Integer.MAX_VALUE - alternatives.size() + i - 1));
                return;
            }
        }
    }

    private static boolean selects(Class<?> named, AnnotatedType<?> type) {
        return named == type.getJavaClass()
                || Stream.of(Stream.of(type), type.getFields().stream(), type.getMethods().stream())
                        .flatMap(all -> all)
                        .anyMatch(each -> each.getAnnotations().stream()
                                .anyMatch(annotation -> annotation.annotationType() == named));
    }

    void addBeans(@Observes @Priority(Integer.MAX_VALUE) AfterBeanDiscovery discovery, BeanManager manager) {
        tools.forEach((type, tool) -> discovery
                .addBean()
                .id(type.getName())
                .beanClass(type)
                .types(type, Object.class)
                .scope(ReplacementBean.Replaced.class)
                .createWith(creation -> tool.get()));
        CurrentPrincipal.addTo(discovery, manager);
        for (String name : OF_SERVER) {
            Class<?> type = Classes.find(name, Thread.currentThread().getContextClassLoader());
            if (type != null && manager.getBeans(type).isEmpty()) {
                discovery
                        .addBean()
                        .id(name)
                        .beanClass(TestBeans.class)
                        .types(type, Object.class)
                        .scope(ReplacementBean.Replaced.class)
                        .createWith(creation -> {
                            throw new IllegalStateException("A bean has called the " + type.getSimpleName()
                                    + ", and a test has no server. Give the test a field such as @Replace "
                                    + type.getSimpleName() + " value = mock(" + type.getSimpleName() + ".class).");
                        });
            }
        }
    }

    @SuppressWarnings({"serial", "BadAnnotationImplementation"})
    private static final class PriorityLiteral extends jakarta.enterprise.util.AnnotationLiteral<Priority>
            implements Priority {
        private final int value;

        PriorityLiteral(int value) {
            this.value = value;
        }

        @Override
        public int value() {
            return value;
        }
    }
}
