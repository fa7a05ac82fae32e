package dev.graft.internal.context;

import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import org.jboss.weld.manager.BeanManagerImpl;

/** The lifecycle events of the web contexts. A conversation that ends outside its requests has its id as payload. */
record LifecycleEvents(
        LifecycleEvent requestInitialized,
        LifecycleEvent requestBeforeDestroyed,
        LifecycleEvent requestDestroyed,
        LifecycleEvent sessionInitialized,
        LifecycleEvent sessionBeforeDestroyed,
        LifecycleEvent sessionDestroyed,
        LifecycleEvent conversationInitialized,
        LifecycleEvent conversationBeforeDestroyed,
        LifecycleEvent conversationDestroyed,
        LifecycleEvent abandonedConversationBeforeDestroyed,
        LifecycleEvent abandonedConversationDestroyed,
        LifecycleEvent callbackInitialized,
        LifecycleEvent callbackBeforeDestroyed,
        LifecycleEvent callbackDestroyed) {

    static LifecycleEvents of(BeanManagerImpl manager) {
        return new LifecycleEvents(
                new LifecycleEvent(manager, HttpServletRequest.class, Initialized.Literal.REQUEST),
                new LifecycleEvent(manager, HttpServletRequest.class, BeforeDestroyed.Literal.REQUEST),
                new LifecycleEvent(manager, HttpServletRequest.class, Destroyed.Literal.REQUEST),
                new LifecycleEvent(manager, HttpSession.class, Initialized.Literal.SESSION),
                new LifecycleEvent(manager, HttpSession.class, BeforeDestroyed.Literal.SESSION),
                new LifecycleEvent(manager, HttpSession.class, Destroyed.Literal.SESSION),
                new LifecycleEvent(manager, HttpServletRequest.class, Initialized.Literal.CONVERSATION),
                new LifecycleEvent(manager, HttpServletRequest.class, BeforeDestroyed.Literal.CONVERSATION),
                new LifecycleEvent(manager, HttpServletRequest.class, Destroyed.Literal.CONVERSATION),
                new LifecycleEvent(manager, String.class, BeforeDestroyed.Literal.CONVERSATION),
                new LifecycleEvent(manager, String.class, Destroyed.Literal.CONVERSATION),
                new LifecycleEvent(manager, Object.class, Initialized.Literal.REQUEST),
                new LifecycleEvent(manager, Object.class, BeforeDestroyed.Literal.REQUEST),
                new LifecycleEvent(manager, Object.class, Destroyed.Literal.REQUEST));
    }

    boolean observesRequestEnd() {
        return requestBeforeDestroyed.isObserved() || requestDestroyed.isObserved();
    }
}
