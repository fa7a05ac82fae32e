package dev.graft.internal.persistence.jpa;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.names.ResourceBean;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.transaction.TransactionScoped;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.logging.Logger;

/** The beans that Jakarta EE 11 gives each persistence unit. */
public final class UnitBeans {
    private final Unit unit;
    private final BeanManager manager;
    private final Set<Annotation> qualifiers = new HashSet<>();

    private UnitBeans(Unit unit, BeanManager manager) {
        this.unit = unit;
        this.manager = manager;
        for (String name : unit.info().getQualifierAnnotationNames()) {
            qualifiers.add(instanceOf(annotation(name, "qualifier", manager::isQualifier)));
        }
        if (qualifiers.isEmpty()) {
            qualifiers.add(Default.Literal.INSTANCE);
        }
    }

    public static List<ResourceBean<?>> of(Units units, BeanManager manager) {
        List<ResourceBean<?>> beans = new ArrayList<>();
        Problems.collect(units.all(), unit -> beans.addAll(new UnitBeans(unit, manager).all()));
        return beans;
    }

    private List<ResourceBean<?>> all() {
        EntityManagerFactory factory = unit.reference();
        return List.of(
                entityManager(),
                bean(EntityManagerFactory.class, ApplicationScoped.class, () -> factory)
                        .named(manager.getBeans(unit.name()).isEmpty() ? unit.name() : null),
                bean(CriteriaBuilder.class, Dependent.class, factory::getCriteriaBuilder),
                bean(Metamodel.class, Dependent.class, factory::getMetamodel),
                bean(PersistenceUnitUtil.class, Dependent.class, factory::getPersistenceUnitUtil),
                bean(SchemaManager.class, Dependent.class, factory::getSchemaManager),
                bean(jakarta.persistence.Cache.class, Dependent.class, factory::getCache));
    }

    private ResourceBean<EntityManager> entityManager() {
        String given = unit.info().getScopeAnnotationName();
        Class<? extends Annotation> scope = given != null
                ? annotation(given, "scope", manager::isScope)
                : unit.isJta() ? TransactionScoped.class : RequestScoped.class;
        if (unit.isJta()) {
            return bean(
                    EntityManager.class,
                    scope,
                    () -> TransactionalEntityManager.of(unit.name(), SynchronizationType.SYNCHRONIZED));
        }
        return bean(EntityManager.class, scope, unit.reference()::createEntityManager)
                .destroyedBy(this::close);
    }

    private void close(EntityManager local) {
        try {
            if (local.getTransaction().isActive()) {
                Logger.getLogger("dev.graft")
                        .severe("An entity manager of " + unit
                                + " still had a transaction at its end, so that is rolled back.");
                local.getTransaction().rollback();
            }
        } finally {
            if (local.isOpen()) {
                local.close();
            }
        }
    }

    private <T> ResourceBean<T> bean(Class<T> type, Class<? extends Annotation> scope, Supplier<T> instances) {
        return ResourceBean.of(
                type,
                "the " + type.getSimpleName() + " of the " + Unit.resourceName(unit.name()),
                qualifiers,
                scope,
                instances);
    }

    private Class<? extends Annotation> annotation(
            String name, String kind, Predicate<Class<? extends Annotation>> isOfKind) {
        Class<?> type = Classes.find(name, unit.info().loader());
        if (type == null || !type.isAnnotation() || !isOfKind.test(type.asSubclass(Annotation.class))) {
            throw new Problems(
                    unit.toString(),
                    "Its " + kind + " " + Text.plain(name) + (type == null ? " is missing." : " is no " + kind + "."),
                    "Give the full name of a " + kind + " annotation.");
        }
        return type.asSubclass(Annotation.class);
    }

    private Annotation instanceOf(Class<? extends Annotation> qualifier) {

        for (Method member : qualifier.getDeclaredMethods()) {
            if (member.getDefaultValue() == null) {
                throw new Problems(
                        unit.toString(),
                        "Its qualifier has the member " + Names.of(member) + " without a default.",
                        "Give it one.");
            }
        }
        return DefaultQualifier.of(qualifier);
    }
}
