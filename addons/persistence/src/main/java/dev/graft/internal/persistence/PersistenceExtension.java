package dev.graft.internal.persistence;

import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.persistence.jpa.UnitBeans;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.persistence.names.ResourceBean;
import dev.graft.internal.persistence.transaction.PhasedObserver;
import dev.graft.internal.persistence.transaction.TransactionContext;
import dev.graft.internal.persistence.transaction.TransactionalInterceptor;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.weld.InjectionTargets;
import dev.graft.internal.weld.ObserverCalls;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessInjectionPoint;
import jakarta.enterprise.inject.spi.ProcessInjectionTarget;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import jakarta.enterprise.inject.spi.WithAnnotations;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Gives the container the interceptors, the context and the beans of JTA and JPA. */
final class PersistenceExtension implements Extension {
    private final Transactions transactions;
    private final Units units;
    private final PersistenceResources resources;
    private final Set<Class<?>> withJpaMembers = ConcurrentHashMap.newKeySet();

    PersistenceExtension(Transactions transactions, Units units, PersistenceResources resources) {
        this.resources = resources;
        this.transactions = transactions;
        this.units = units;
    }

    void addInterceptors(@Observes BeforeBeanDiscovery discovery, BeanManager manager) {
        TransactionalInterceptor.all()
                .forEach(type -> discovery.addAnnotatedType(manager.createAnnotatedType(type), "graft"));
    }

    void checkTypes(
            @Observes @WithAnnotations({PersistenceContext.class, PersistenceUnit.class})
                    ProcessAnnotatedType<?> found) {
        PersistenceResources.checkJpaTypes(found.getAnnotatedType());
        withJpaMembers.add(found.getAnnotatedType().getJavaClass());
    }

    /** Weld passes over a member that has one of Hibernate's own types, and would leave it null. */
    <T> void injectHibernatesTypes(@Observes ProcessInjectionTarget<T> found) {
        if (!withJpaMembers.contains(found.getAnnotatedType().getJavaClass())) {
            return;
        }
        Map<ResourcePoint, Supplier<Object>> values = new LinkedHashMap<>();
        ResourcePoints.allOf(found.getAnnotatedType())
                .filter(point -> point.type().getName().matches("org\\.hibernate\\.Session(Factory)?")
                        && (point.annotation(PersistenceContext.class) != null
                                || point.annotation(PersistenceUnit.class) != null))
                .forEach(point -> values.computeIfAbsent(point, resources::sourceFor));
        if (!values.isEmpty()) {
            found.setInjectionTarget(InjectionTargets.beforeInjection(
                    found.getInjectionTarget(),
                    instance -> values.forEach((point, value) -> ResourcePoints.inject(point, instance, value.get()))));
        }
    }

    void noteUse(@Observes @Priority(Integer.MAX_VALUE) ProcessInjectionPoint<?, ?> found) {
        units.uses().add(found.getInjectionPoint());
    }

    /** Comes last, to hold back the observer as other extensions have left it. */
    <T> void holdBack(@Observes @Priority(Integer.MAX_VALUE) ProcessObserverMethod<T, ?> found, BeanManager manager) {
        ObserverMethod<T> observer = found.getObserverMethod();
        if (observer.getTransactionPhase() != TransactionPhase.IN_PROGRESS && !observer.isAsync()) {

            found.configureObserverMethod()
                    .notifyWith(new PhasedObserver<>(observer, transactions, new ObserverCalls(manager)));
        }
    }

    /** Comes last, because a bean that the application or an extension has made for the same purpose is kept instead. */
    void addBeans(@Observes @Priority(Integer.MAX_VALUE) AfterBeanDiscovery discovery, BeanManager manager) {
        discovery.addContext(new TransactionContext(transactions));
        List<ResourceBean<?>> beans = new ArrayList<>(UnitBeans.of(units, manager));
        PersistenceResources.JTA_NAMES.forEach(
                (type, name) -> beans.add(jtaBean(type, units.references().to(name, type))));
        beans.removeIf(bean -> !manager.getBeans(bean.type(), bean.declared().toArray(Annotation[]::new))
                .isEmpty());
        beans.forEach(discovery::addBean);
    }

    private static <T> ResourceBean<T> jtaBean(Class<T> type, Object given) {
        T reference = type.cast(given);
        return ResourceBean.of(
                type,
                "the built-in " + type.getSimpleName(),
                Set.of(Default.Literal.INSTANCE),
                Dependent.class,
                () -> reference);
    }
}
