package dev.graft.internal.soap.instance;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.state.Lazy;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.WeldBeans;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes endpoints and handlers. A class that is a bean keeps its scope, and any other is injected as a servlet would be. */
public final class EndpointInstances {
    private final Supplier<BeanManager> managers;
    private final UndoSteps endings = new UndoSteps("Destroying a SOAP endpoint or handler");
    private final Set<Class<?>> withoutBean = ConcurrentHashMap.newKeySet();

    public EndpointInstances(Supplier<BeanManager> managers) {
        this.managers = managers;
    }

    /** Throws if the class cannot be injected. Its one instance is made when it is first asked for. */
    public <T> Handle<T> of(Class<T> type) {
        BeanManager manager = BeanManagers.ofClass(type, BeanManagers.unwrap(managers.get()));
        Bean<?> bean = beanOf(type, manager);
        if (bean != null) {
            return new Handle<>(bean, reachSession(Stream.of(bean), manager), () -> {
                CreationalContext<?> creation = manager.createCreationalContext(bean);
                T reference = type.cast(manager.getReference(bean, type, creation));
                endings.push(creation::release);
                return reference;
            });
        }
        withoutBean.add(type);
        InjectionTarget<T> target = manager.getInjectionTargetFactory(manager.createAnnotatedType(type))
                .createInjectionTarget(null);
        return new Handle<>(
                null,
                reachSession(beansAt(target.getInjectionPoints(), manager), manager),
                () -> create(target, manager.createCreationalContext(null)));
    }

    private static @Nullable Bean<?> beanOf(Class<?> type, BeanManager manager) {
        return manager.getBeans(type, Any.Literal.INSTANCE).stream()
                .filter(bean -> WeldBeans.isOfClass(bean) && bean.getBeanClass() == type)
                .findAny()
                .orElse(null);
    }

    private <T> T create(InjectionTarget<T> target, CreationalContext<T> creation) {
        try {
            T instance = target.produce(creation);
            target.inject(instance, creation);
            target.postConstruct(instance);
            endings.push(creation::release);
            endings.push(() -> target.preDestroy(instance));
            return instance;
        } catch (RuntimeException | Error e) {
            creation.release();
            throw e;
        }
    }

    private static Stream<Bean<?>> beansAt(Set<InjectionPoint> points, BeanManager manager) {
        return points.stream()
                .flatMap(point ->
                        manager.getBeans(point.getType(), point.getQualifiers().toArray(Annotation[]::new)).stream());
    }

    private static boolean reachSession(Stream<Bean<?>> first, BeanManager manager) {
        Set<Bean<?>> seen = new HashSet<>();
        Deque<Bean<?>> open = new ArrayDeque<>();
        first.filter(seen::add).forEach(open::add);
        while (!open.isEmpty()) {
            beansAt(open.pop().getInjectionPoints(), manager).filter(seen::add).forEach(open::add);
        }
        return seen.stream().anyMatch(bean -> bean.getScope() == SessionScoped.class);
    }

    /** The classes that the core has not checked, since they are no beans. */
    public Set<Class<?>> withoutBean() {
        return Set.copyOf(withoutBean);
    }

    public void destroyAll() {
        endings.run();
    }

    /** One instance, or the reference to a bean. */
    public static final class Handle<T> {
        private final @Nullable Bean<?> bean;
        private final boolean usesSession;
        private final Lazy<T> instance;

        private Handle(@Nullable Bean<?> bean, boolean usesSession, Supplier<T> maker) {
            this.bean = bean;
            this.usesSession = usesSession;
            this.instance = new Lazy<>(maker);
        }

        public T get() {
            return instance.get();
        }

        /** Null if its class is no bean. */
        public @Nullable Bean<?> bean() {
            return bean;
        }

        /** Whether it injects a session-scoped bean, however indirectly. */
        public boolean usesSession() {
            return usesSession;
        }
    }
}
