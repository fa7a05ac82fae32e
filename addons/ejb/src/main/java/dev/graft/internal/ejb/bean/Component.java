package dev.graft.internal.ejb.bean;

import dev.graft.internal.application.Applications;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Expiry;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.MethodRules;
import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.ejb.view.ViewHandler;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.state.Lazy;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import jakarta.ejb.NoSuchEJBException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One session bean of a running application. */
public abstract class Component {
    private final BeanDefinition<?> definition;
    private final SessionBeanServices services;
    private final Lazy<Operations> operations;
    private volatile boolean stopped;

    /** {@code blueprint} is asked once, when Weld knows all beans. */
    Component(BeanDefinition<?> definition, SessionBeanServices services, Supplier<SessionBeanFactory<?>> blueprint) {
        this.definition = definition;
        this.services = services;
        this.operations = new Lazy<>(() -> {
            try (ApplicationThread thread = ApplicationThread.of(services.loader())) {
                return new Operations(this, blueprint.get());
            }
        });
    }

    /** The bean of a name in the running application. A reference out of a stored session has nothing else to go by. */
    static Component named(String name) {
        String what = "The session bean " + name;
        Component found;
        try {
            found = Applications.forReference(RunningSessionBeans.class, what).find(name);
        } catch (IllegalStateException e) {
            throw new NoSuchEJBException(e.getMessage());
        }
        if (found == null) {
            throw new NoSuchEJBException(ResourceReferences.gone(what).getMessage());
        }
        return found;
    }

    public final BeanDefinition<?> definition() {
        return definition;
    }

    final SessionBeanServices services() {
        return services;
    }

    /** Works out its chains, unless that is done. */
    public final void link() {
        Operations unused = operations();
    }

    final Operations operations() {
        return operations.get();
    }

    /** What a client is given. For a stateful bean it is a new instance. */
    public abstract Target newReference();

    /** The step that finds the instance for a call, and keeps others from it as far as its kind demands. */
    abstract Step withInstance(MethodRules rules, Step next);

    /** The step that follows the start of a business method's transaction. */
    Step inTransaction(MethodRules rules, Step next) {
        return next;
    }

    /** How many instances it has, for the console. */
    public abstract String instancesInWords();

    /** Destroys its instances. */
    abstract void destroyInstances();

    final @Nullable Object call(Target target, Class<?> view, Method method, @Nullable Object[] arguments)
            throws Exception {
        requireRunning();
        return operations()
                .of(view, method)
                .run(new Call(definition, target, Call.Phase.BUSINESS, arguments).through(view));
    }

    /** Throws if the time-out fails. */
    public final void timeOut(Method method, Expiry expiry) {
        Object[] arguments = method.getParameterCount() == 0 ? new Object[0] : new Object[] {expiry.timer()};
        Operations.unchecked(
                operations().ofTimeout(method),
                new Call(definition, newReference(), Call.Phase.TIMEOUT, arguments).at(expiry));
    }

    final void requireRunning() {
        if (stopped) {
            throw new NoSuchEJBException(definition + " was called after its application had stopped.");
        }
    }

    final boolean isStopped() {
        return stopped;
    }

    final void refuseCalls() {
        stopped = true;
    }

    /** Forgets that an earlier life has ended. */
    void begin() {
        stopped = false;
    }

    /** Weld asks for no view in particular when it calls {@code toString()} on a bean that has only remote ones. */
    final <V> V view(Target target, @Nullable Class<V> type, Map<Class<?>, Object> made) {
        Class<?> view = type != null ? type : definition.views().all().get(0);
        Object known = made.get(view);
        return JavaTypes.cast(known != null ? known : made.computeIfAbsent(view, key -> ViewHandler.of(target, key)));
    }
}
