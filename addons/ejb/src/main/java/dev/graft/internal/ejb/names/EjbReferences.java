package dev.graft.internal.ejb.names;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.model.DeploymentProblems;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.ejb.timer.BeanTimerService;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBContext;
import jakarta.ejb.EJBs;
import jakarta.ejb.SessionContext;
import jakarta.ejb.TimerService;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.persistence.PersistenceContext;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.injection.spi.EjbInjectionServices;
import org.jboss.weld.injection.spi.ResourceReferenceFactory;
import org.jboss.weld.injection.spi.helpers.SimpleResourceReference;
import org.jspecify.annotations.Nullable;

/** Serves {@code @EJB} everywhere, and what only session beans have: their context, timers and extended entity managers. */
public final class EjbReferences implements ResourceProvider, EjbInjectionServices {
    private static final Set<String> ANNOTATIONS =
            Set.of(EJB.class.getName(), Resource.class.getName(), PersistenceContext.class.getName());

    private final Environment environment;
    private final ExtendedContexts extended;
    private final DeploymentProblems findings;

    public EjbReferences(EjbModule module, Environment environment, Units units, DeploymentProblems findings) {
        this.environment = environment;
        this.extended = new ExtendedContexts(module, units);
        this.findings = findings;
        module.classesWithReferences()
                .forEach(type -> Stream.concat(
                                Stream.ofNullable(type.getAnnotation(EJB.class)),
                                Stream.ofNullable(type.getAnnotation(EJBs.class))
                                        .flatMap(all -> Arrays.stream(all.value())))
                        .forEach(reference -> findings.note(() -> declareOn(type, reference))));
    }

    private void declareOn(Class<?> type, EJB reference) {
        if (reference.name().isEmpty()) {
            throw new ProblemException(
                    type.getName(),
                    "An @EJB on a class only declares a JNDI name, and this one gives none.",
                    "Set its name and its beanInterface.");
        }
        Supplier<Object> unused = declare(reference, reference.name(), Object.class, type.getName());
    }

    /** Null for a type that is none of these. */
    static @Nullable Supplier<Object> builtIn(Class<?> type) {
        return type == SessionContext.class || type == EJBContext.class
                ? new Constant(new BeanContext(null))
                : type == TimerService.class ? new Constant(new BeanTimerService(null)) : null;
    }

    /** A session bean's own context and timer service stay its own. Those of any other bean follow the call. */
    private static @Nullable Supplier<Object> builtIn(ResourcePoint point) {
        Supplier<Object> following = builtIn(point.type());
        Class<?> owner = point.member().getJavaMember().getDeclaringClass();
        return following == null
                ? null
                : () -> {
                    Call call = Call.current();
                    if (call == null
                            || call.phase() != Call.Phase.INJECTION
                            || !owner.isAssignableFrom(call.bean().getBeanClass())) {
                        return following.get();
                    }
                    return point.type() == TimerService.class
                            ? new BeanTimerService(call.bean().getEjbName())
                            : new BeanContext(call.bean().getEjbName());
                };
    }

    @Override
    public Set<String> annotations() {
        return ANNOTATIONS;
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        EJB reference = point.annotation(EJB.class);
        PersistenceContext context = point.annotation(PersistenceContext.class);
        if (reference == null) {
            return context != null ? extended.forMember(context, point) : builtIn(point);
        }
        try {
            return declare(reference, point.nameOr(reference.name()), point.type(), point.toString());
        } catch (ProblemException e) {
            e.list().forEach(findings::add);
            return () -> {
                throw e;
            };
        }
    }

    @Override
    public ResourceReferenceFactory<Object> registerEjbInjectionPoint(InjectionPoint point) {
        Supplier<Object> source = requireNonNull(sourceFor(ResourcePoints.of(point)));
        return () -> new SimpleResourceReference<>(source.get());
    }

    /** Finds what a reference leads to, and gives that the reference's name. */
    private Supplier<Object> declare(EJB reference, String name, Class<?> member, String where) {
        String full = Namespace.absolute(name);
        Class<?> type = reference.beanInterface() == Object.class ? member : reference.beanInterface();
        Supplier<Object> source = environment.ofDescriptor(full);
        if (source == null) {
            source = resolve(reference, type, full, where);
            environment.declare(full, type, source, where);
        }
        if (source instanceof BeanView view && !member.isAssignableFrom(view.type())) {
            throw new DefinitionException(new ProblemException(
                    where,
                    "It is a " + member.getName() + ", and its @EJB leads to a "
                            + view.type().getName() + ".",
                    "Change its type, or the reference."));
        }
        return source;
    }

    private Supplier<Object> resolve(EJB reference, Class<?> type, String name, String where) {
        if (!reference.lookup().isEmpty() && !reference.beanName().isEmpty()) {
            throw new ProblemException(where, "Its @EJB has both a lookup and a beanName.", "Keep one.");
        }
        if (!reference.lookup().isEmpty()) {
            return environment.alias(reference.lookup(), where);
        }
        if (reference.beanName().isEmpty() && !reference.mappedName().isEmpty()) {
            String mapped = environment.beanMappedTo(reference.mappedName());
            return mapped.isEmpty()
                    ? environment.alias(reference.mappedName(), where)
                    : environment.resolve(type, mapped, where);
        }
        // A reference that gives nothing but the name of another means that one.
        return reference.beanName().isEmpty()
                        && environment.declared(name) instanceof BeanView known
                        && type.isAssignableFrom(known.type())
                ? known
                : environment.resolve(type, reference.beanName(), where);
    }

    @Override
    public void cleanup() {}
}
