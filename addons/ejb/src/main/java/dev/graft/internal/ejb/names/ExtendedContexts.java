package dev.graft.internal.ejb.names;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.persistence.jpa.ExtendedContext;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.ejb.EJBException;
import jakarta.interceptor.InvocationContext;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.function.Supplier;

/** Gives stateful beans their extended persistence contexts. One that another makes shares that one's. */
record ExtendedContexts(EjbModule module, Units units) {
    Supplier<Object> forMember(PersistenceContext declared, ResourcePoint point) {
        Class<?> owner = point.member().getJavaMember().getDeclaringClass();
        boolean ofInterceptor = new Methods(owner)
                .all().stream()
                        .anyMatch(method -> List.of(method.getParameterTypes()).contains(InvocationContext.class));
        if (!ofInterceptor
                && module.beans().stream()
                        .noneMatch(bean -> bean.isStateful() && owner.isAssignableFrom(bean.getBeanClass()))) {
            throw notStateful(point.toString());
        }
        Supplier<ExtendedContext> maker = units.extended(declared, point.toString());
        return () -> contextOf(maker.get(), point.toString()).reference();
    }

    /** {@code fresh} has no entity manager yet, and is dropped if the instance has or inherits one for the unit. */
    private static ExtendedContext contextOf(ExtendedContext fresh, String where) {
        Call call = Call.current();
        if (call == null || !call.bean().isStateful()) {
            throw notStateful(where);
        }
        ExtendedContext context = call.instance().persistence().computeIfAbsent(fresh.unit(), unit -> {
            Call creator = call.outer();
            ExtendedContext chosen = creator != null && creator.hasInstance()
                    ? creator.instance().persistence().getOrDefault(unit, fresh)
                    : fresh;
            chosen.retain();
            return chosen;
        });
        if (!context.hasSynchronizationOf(fresh)) {
            throw new EJBException(where
                    + " shares an extended persistence context that has another synchronization. Give both the same.");
        }
        return context;
    }

    private static ProblemException notStateful(String where) {
        return new ProblemException(
                where,
                "An extended persistence context needs a stateful EJB.",
                "Make this a @Stateful bean, or remove the type.");
    }
}
