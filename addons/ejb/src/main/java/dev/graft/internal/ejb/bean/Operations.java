package dev.graft.internal.ejb.bean;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.call.AsyncCalls;
import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.ejb.call.BeanTransaction;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.CallContextStep;
import dev.graft.internal.ejb.call.ContainerTransaction;
import dev.graft.internal.ejb.call.ExceptionClassifier;
import dev.graft.internal.ejb.call.MethodPermissionStep;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.call.TimerExpiryStep;
import dev.graft.internal.ejb.descriptor.MethodInterface;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.MethodRules;
import dev.graft.internal.ejb.model.Timeouts;
import dev.graft.internal.ejb.view.RemoteCalls;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.persistence.transaction.SuspendedTransaction;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import dev.graft.spi.AccessRule;
import dev.graft.spi.Caller;
import jakarta.ejb.EJBException;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.weld.ejb.api.SessionObjectReference;
import org.jspecify.annotations.Nullable;

/** The chain of steps for each method and event of one bean, worked out once. */
final class Operations {
    private final Component component;
    private final BeanDefinition<?> bean;
    private final SessionBeanServices services;
    private final SessionBeanFactory<?> blueprint;
    private final Map<Class<?>, Map<Method, Step>> business = new HashMap<>();
    private final Map<Method, Step> timeouts = new HashMap<>();
    private final Map<InterceptionType, Step> lifecycle = new EnumMap<>(InterceptionType.class);
    private final Step creation;

    Operations(Component component, SessionBeanFactory<?> blueprint) {
        this.component = component;
        this.bean = component.definition();
        this.services = component.services();
        this.blueprint = blueprint;
        for (Class<?> view : bean.views().all()) {
            Map<Method, Step> ofView = new HashMap<>();
            for (Method called : Methods.ofView(view)) {
                Method method = bean.methods().behind(called);
                if (method != null) {
                    ofView.put(called, business(view, called, method));
                }
            }
            business.put(view, ofView);
        }
        Timeouts.of(bean).methods().forEach(method -> timeouts.put(method, timeout(method)));
        Stream.of(
                        InterceptionType.POST_CONSTRUCT,
                        InterceptionType.PRE_DESTROY,
                        InterceptionType.PRE_PASSIVATE,
                        InterceptionType.POST_ACTIVATE)
                .forEach(event -> lifecycle.put(event, lifecycle(event)));
        String name = "The creation of " + bean;
        Step construction = new ExceptionClassifier(name, call -> {
            blueprint.construct(call);
            return fire(InterceptionType.POST_CONSTRUCT, call.self(), call.instance());
        });
        this.creation = entering(call -> {
            try (SuspendedTransaction callers = SuspendedTransaction.of(services.transactions(), () -> name)) {
                return construction.run(call);
            }
        });
    }

    /** From the inside out. */
    private Step business(Class<?> view, Method called, Method method) {
        boolean remote = bean.views().remote().contains(view);
        MethodRules rules = new MethodRules(bean, method, remote ? MethodInterface.REMOTE : MethodInterface.LOCAL);
        String where = Names.of(method);

        Step step = blueprint.around(InterceptionType.AROUND_INVOKE, method);
        step = new ExceptionClassifier(where, thrown -> services.exceptions().of(thrown, called), step);
        step = component.inTransaction(rules, step);
        step = component.withInstance(rules, demarcating(rules.transaction(), where, step));
        AccessRule rule = rules.permission();
        step = entering(rule == null || rule.isOpen() ? step : new MethodPermissionStep(method, rule, step));
        step = rules.isAsynchronous() ? AsyncCalls.unwrapping(step) : step;
        step = remote ? RemoteCalls.copyingResult(services.loader(), step) : step;
        step = rules.isAsynchronous() ? services.async().dispatching(called, step) : step;
        step = remote ? RemoteCalls.copyingArguments(services.loader(), step) : step;
        return remote && java.rmi.Remote.class.isAssignableFrom(view) ? RemoteCalls.withRmiExceptions(step) : step;
    }

    private Step timeout(Method method) {
        MethodRules rules = new MethodRules(bean, method, MethodInterface.TIMER);
        String where = Names.of(method);
        Step step = new ExceptionClassifier(where, blueprint.around(InterceptionType.AROUND_TIMEOUT, method));
        return entering(component.withInstance(
                rules,
                !bean.managesTransactions() && begins(rules.transaction())
                        ? TimerExpiryStep.within(services.transactions(), where, step)
                        : TimerExpiryStep.around(
                                services.transactions(),
                                where,
                                demarcating(TransactionAttributeType.NOT_SUPPORTED, where, step))));
    }

    private Step lifecycle(InterceptionType event) {
        SessionBeanFactory.Lifecycle callbacks = blueprint.lifecycle(event);
        Method method = callbacks.method();
        String where = method != null ? Names.of(method) : "A lifecycle interceptor of " + bean;
        boolean transactional = method != null
                ? !bean.isStateless()
                        && begins(new MethodRules(bean, method, MethodInterface.LIFECYCLE_CALLBACK).transaction())
                : bean.isSingleton() && callbacks.intercepted();
        Step step = new ExceptionClassifier(where, call -> {
            call.instance().join(services.transactions());
            return callbacks.step().run(call);
        });
        if (method == null
                && !callbacks.intercepted()
                && event != InterceptionType.POST_CONSTRUCT
                && event != InterceptionType.PRE_DESTROY) {
            return call -> null;
        }
        return entering(demarcating(
                transactional ? TransactionAttributeType.REQUIRES_NEW : TransactionAttributeType.NOT_SUPPORTED,
                where,
                step));
    }

    /** Whether a method that has no client gets a transaction. */
    private static boolean begins(TransactionAttributeType attribute) {
        return attribute == TransactionAttributeType.REQUIRED
                || attribute == TransactionAttributeType.REQUIRES_NEW
                || attribute == TransactionAttributeType.MANDATORY;
    }

    private Step demarcating(TransactionAttributeType attribute, String where, Step next) {
        return bean.managesTransactions()
                ? new BeanTransaction(services.transactions(), where, next)
                : new ContainerTransaction(services.transactions(), attribute, where, next);
    }

    private Step entering(Step next) {
        String role = bean.runAs();
        return new CallContextStep(
                services.states(), services.callers(), role == null ? null : Caller.of(null, Set.of(role)), next);
    }

    /** The step for a method of session synchronization, which may be missing. */
    Step synchronization(@Nullable Method method, TransactionAttributeType attribute) {
        return method == null
                ? call -> null
                : entering(demarcating(
                        attribute,
                        Names.of(method),
                        new ExceptionClassifier(Names.of(method), SessionBeanFactory.plain(method))));
    }

    SessionBeanFactory<?> blueprint() {
        return blueprint;
    }

    Step of(Class<?> view, Method called) {
        Step step = business.getOrDefault(view, Map.of()).get(called);
        if (step == null) {
            throw new EJBException(Names.of(called) + " is no business method of " + bean + ".");
        }
        return step;
    }

    Step ofTimeout(Method method) {
        return requireNonNull(timeouts.get(method));
    }

    /** Constructs and injects an instance, and calls its {@code @PostConstruct}. */
    void create(SessionObjectReference self, BeanInstance instance) {
        try {
            unchecked(creation, new Call(bean, self, Call.Phase.INJECTION).on(instance));
        } catch (RuntimeException | Error e) {
            instance.release();
            throw e;
        }
    }

    /** Calls the {@code @PreDestroy} of an instance, and lets go of what it has. */
    void destroy(SessionObjectReference self, BeanInstance instance) {
        Call call = new Call(bean, self, Call.Phase.LIFECYCLE).on(instance);
        try {
            unchecked(requireNonNull(lifecycle.get(InterceptionType.PRE_DESTROY)), call);
        } catch (EJBException e) {
            Logger.getLogger("dev.graft")
                    .log(call.hasFailed() ? Level.FINE : Level.WARNING, "The end of " + bean + " has failed", e);
        } finally {
            instance.release();
        }
    }

    @Nullable
    Object fire(InterceptionType event, SessionObjectReference self, BeanInstance instance) {
        return unchecked(requireNonNull(lifecycle.get(event)), new Call(bean, self, Call.Phase.LIFECYCLE).on(instance));
    }

    /** For a chain that has no application exceptions. */
    static @Nullable Object unchecked(Step step, Call call) {
        try {
            return step.run(call);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new EJBException(e);
        }
    }
}
