package dev.graft.internal.persistence.jpa;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.names.ResourceBean;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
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
        for (String name : unit.description().qualifiers()) {
            qualifiers.add(instanceOf(annotation(name, "qualifier", manager::isQualifier)));
        }
        if (qualifiers.isEmpty()) {
            qualifiers.add(Default.Literal.INSTANCE);
        }
    }

    public static List<ResourceBean<?>> of(Units units, BeanManager manager) {
        List<ResourceBean<?>> beans = new ArrayList<>();
        Problems.collect(units.all(), unit -> {
            List<ResourceBean<?>> own = new UnitBeans(unit, manager).all();
            own.forEach(bean -> units.uses().addBean(bean, unit));
            beans.addAll(own);
        });
        return beans;
    }

    private List<ResourceBean<?>> all() {
        EntityManagerFactory factory = unit.reference();
        List<ResourceBean<?>> beans = new ArrayList<>(List.of(
                entityManager(),
                bean(EntityManagerFactory.class, ApplicationScoped.class, () -> factory)
                        .named(manager.getBeans(unit.name()).isEmpty() ? unit.name() : null),
                bean(CriteriaBuilder.class, Dependent.class, factory::getCriteriaBuilder),
                bean(Metamodel.class, Dependent.class, factory::getMetamodel),
                bean(PersistenceUnitUtil.class, Dependent.class, factory::getPersistenceUnitUtil),
                bean(jakarta.persistence.Cache.class, Dependent.class, factory::getCache)));
        // Hibernate 6 and EclipseLink 4 bring an API without it, and Maven may pick that one.
        if (Classes.find("jakarta.persistence.SchemaManager", UnitBeans.class.getClassLoader()) != null) {
            beans.add(bean(SchemaManager.class, Dependent.class, factory::getSchemaManager));
        }
        return beans;
    }

    private ResourceBean<EntityManager> entityManager() {
        String given = unit.description().scope();
        Class<? extends Annotation> scope = !given.isEmpty()
                ? annotation(given, "scope", manager::isScope)
                : unit.isJta() ? TransactionScoped.class : RequestScoped.class;
        if (unit.isJta()) {
            return bean(
                    EntityManager.class,
                    scope,
                    () -> TransactionalEntityManager.of(unit.name(), SynchronizationType.SYNCHRONIZED));
        }
        return bean(
                        EntityManager.class,
                        scope,
                        () -> LocalEntityManager.of(
                                unit.name(), unit.reference().createEntityManager(), manager.isNormalScope(scope)))
                .destroyedBy(this::close);
    }

    private void close(EntityManager local) {
        try {
            rollBackIfOpen(local.getTransaction(), unit);
        } finally {
            if (local.isOpen()) {
                local.close();
            }
        }
    }

    static void rollBackIfOpen(EntityTransaction local, Unit unit) {
        if (local.isActive()) {
            Logger.getLogger("dev.graft")
                    .severe("An entity manager of " + unit
                            + " still had a transaction at its end, so that is rolled back.");
            local.rollback();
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
        Class<?> type = Classes.find(name, unit.loader());
        if (type == null || !type.isAnnotation() || !isOfKind.test(type.asSubclass(Annotation.class))) {
            throw new ProblemException(
                    unit.toString(),
                    "Its " + kind + " " + Text.plain(name) + (type == null ? " is missing." : " is no " + kind + "."),
                    "Give the full name of a " + kind + " annotation.");
        }
        return type.asSubclass(Annotation.class);
    }

    private Annotation instanceOf(Class<? extends Annotation> qualifier) {
        for (Method member : qualifier.getDeclaredMethods()) {
            if (member.getDefaultValue() == null) {
                throw new ProblemException(
                        unit.toString(),
                        "Its qualifier has the member " + Names.of(member) + " without a default.",
                        "Give it one.");
            }
        }
        return DefaultQualifier.of(qualifier);
    }
}
