package dev.graft.internal.scope;

import static dev.graft.internal.weld.CreationalContexts.unwrap;
import static java.util.Objects.requireNonNull;

import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.InactiveContextMessage;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.weld.InstanceLookups;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.internal.weld.shortcut.DirectInstance;
import dev.graft.internal.weld.shortcut.Shortcuts;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.context.WeldAlterableContext;
import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/** A CDI context that has no state of its own: it answers from the {@link ContextState} that the thread is in. */
public class CdiContext implements WeldAlterableContext {
    protected final ApplicationStates states;
    private final StateScope scope;
    private final Set<Contextual<?>> direct = ConcurrentHashMap.newKeySet();

    public CdiContext(ApplicationStates states, StateScope scope) {
        this.states = states;
        this.scope = scope;
    }

    @Override
    public Class<? extends Annotation> getScope() {
        return scope.annotation();
    }

    @Override
    public boolean isActive() {
        ContextState state = states.current();
        return (state != null && state.isActive(scope)) || InstanceLookups.isFailing(this, states.manager());
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual) {
        BeanStore beans = state(contextual).beans(scope, false);
        return beans == null ? null : found(contextual, beans.find(unwrap(contextual)));
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual, @Nullable CreationalContext<T> creation) {
        if (creation == null) {
            return get(contextual);
        }
        return found(
                contextual, requireNonNull(state(contextual).beans(scope, true)).obtain(unwrap(contextual), creation));
    }

    @Override
    public void destroy(Contextual<?> contextual) {
        BeanStore beans = state(contextual).beans(scope, false);
        if (beans != null) {
            beans.destroyIf(unwrap(contextual)::equals);
        }
    }

    @Override
    public Collection<ContextualInstance<?>> getAllContextualInstances() {
        BeanStore beans = state().beans(scope, false);
        return beans == null ? List.of() : List.copyOf(beans.instances());
    }

    @Override
    public void clearAndSet(Collection<ContextualInstance<?>> instances) {
        BeanStore beans = state().beans(scope, !instances.isEmpty());
        if (beans != null) {
            beans.clear();
            instances.forEach(instance -> put(beans, instance));
        }
    }

    protected final ContextState state() {
        ContextState state = states.current();
        if (state == null || !state.isActive(scope)) {
            throw InactiveContextMessage.scope(scope);
        }
        return state;
    }

    private ContextState state(Contextual<?> wanted) {
        ContextState state = states.current();
        if (state == null || !state.isActive(scope)) {
            throw InactiveContextMessage.of(describe(unwrap(wanted)), scope);
        }
        return state;
    }

    private String describe(Contextual<?> contextual) {
        String name = contextual instanceof Bean<?> bean && WeldBeans.isManagedBean(bean)
                ? bean.getBeanClass().getName()
                : contextual.toString();
        return "The @" + getScope().getSimpleName() + " bean " + name;
    }

    private static <T> void put(BeanStore beans, ContextualInstance<T> instance) {
        beans.put(instance, unwrap(instance.getContextual()));
    }

    /** From a bean's first instance on, its proxy no longer comes this way. */
    private <T> @Nullable T found(Contextual<T> contextual, @Nullable T instance) {
        // Another container on this copy of Weld may have opened the cache, which would keep the instance.
        InstanceLookups.closeCache();
        Contextual<T> bean = unwrap(contextual);
        if (Shortcuts.ON
                && instance != null
                && WeldBeans.declaredTypeOf(bean) != null
                && !direct.contains(bean)
                && direct.add(bean)) {
            DirectInstance.install(states, scope, bean);
        }
        return instance;
    }
}
