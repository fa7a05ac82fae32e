package dev.graft.internal.state;

import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import org.jboss.weld.manager.api.WeldManager;

/**
 * The lifecycle events of one scope, with one type of payload.
 *
 * @param initialized fired when a context of the scope begins
 * @param beforeDestroyed fired while its beans are still there
 * @param destroyed fired when they are gone
 */
public record ScopeEvents(LifecycleEvent initialized, LifecycleEvent beforeDestroyed, LifecycleEvent destroyed) {
    public static ScopeEvents of(WeldManager manager, StateScope scope, Class<?> payload) {
        return new ScopeEvents(
                new LifecycleEvent(manager, payload, Initialized.Literal.of(scope.annotation())),
                new LifecycleEvent(manager, payload, BeforeDestroyed.Literal.of(scope.annotation())),
                new LifecycleEvent(manager, payload, Destroyed.Literal.of(scope.annotation())));
    }

    public boolean isEndObserved() {
        return beforeDestroyed.isObserved() || destroyed.isObserved();
    }
}
