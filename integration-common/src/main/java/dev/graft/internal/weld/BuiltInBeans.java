package dev.graft.internal.weld;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.function.Supplier;
import org.jboss.weld.bean.BeanIdentifiers;
import org.jboss.weld.bean.StringBeanIdentifier;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bean.builtin.AbstractStaticallyDecorableBuiltInBean;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.WeldManager;

/** Makes beans that Weld takes for its own built-in ones. Each is for one archive. */
public final class BuiltInBeans {
    private BuiltInBeans() {}

    /** A dependent bean with the default qualifier, which may have decorators. */
    public static <T> Bean<T> of(WeldManager manager, Class<T> type, Supplier<T> instances) {
        return new Decorable<>(BeanManagers.impl(manager), type, instances);
    }

    /** Adds such a bean after the discovery of beans. */
    public static <T> void addLate(WeldManager manager, Class<T> type, Supplier<T> instances) {
        Decorable<T> bean = new Decorable<>(BeanManagers.impl(manager), type, instances);
        bean.initialize(null);
        bean.initializeAfterBeanDiscovery();
        BeanManagers.impl(manager).addBean(bean);
    }

    /** One that has none of its type's supertypes, as Weld Servlet's contexts with {@code @Http} have. */
    public static <T> Bean<T> ofHttpContext(WeldManager manager, Class<T> type, Set<Annotation> qualifiers, T context) {
        return new HttpContext<>(BeanManagers.impl(manager), type, qualifiers, context);
    }

    private static final class Decorable<T> extends AbstractStaticallyDecorableBuiltInBean<T> {
        private final Supplier<T> instances;

        Decorable(BeanManagerImpl manager, Class<T> type, Supplier<T> instances) {
            super(manager, type);
            this.instances = instances;
        }

        @Override
        protected T newInstance(InjectionPoint point, CreationalContext<T> creation) {
            return instances.get();
        }

        @Override
        public String toString() {
            return "Built-in bean " + getType().getName();
        }
    }

    private static final class HttpContext<T> extends AbstractBuiltInBean<T> {
        private final Set<Annotation> qualifiers;
        private final T context;

        HttpContext(BeanManagerImpl manager, Class<T> type, Set<Annotation> qualifiers, T context) {
            super(new StringBeanIdentifier(BeanIdentifiers.forBuiltInBean(manager, type, "http")), manager, type);
            this.qualifiers = qualifiers;
            this.context = context;
        }

        @Override
        public Set<Type> getTypes() {
            return Set.of(getType(), Object.class);
        }

        @Override
        public Set<Annotation> getQualifiers() {
            return qualifiers;
        }

        @Override
        public T create(CreationalContext<T> creation) {
            return context;
        }

        @Override
        public String toString() {
            return "Built-in bean @Http " + getType().getName();
        }
    }
}
