package dev.graft.internal.tomcat;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.DeferredEnds;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.ServerBehaviour;
import dev.graft.internal.web.session.SessionSaving;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionAttributeListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.ThreadBindingListener;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.session.ManagerBase;
import org.apache.catalina.session.StandardManager;
import org.apache.catalina.session.StandardSessionFacade;
import org.jspecify.annotations.Nullable;

/** How Tomcat ends async requests, and how it keeps sessions. */
final class TomcatBehaviour implements ServerBehaviour {
    private final StandardContext context;
    private final CrossContextStates crossContextStates = new CrossContextStates();
    private final ThreadLocal<@Nullable Completed> completed = new ThreadLocal<>();
    private final DeferredEnds ends = new DeferredEnds();
    private final ServletRequestListener toldLast = new ServletRequestListener() {
        @Override
        public void requestDestroyed(ServletRequestEvent event) {
            finishCompletedRequest();
        }
    };
    private @Nullable ThreadBindingListener ownBindingListener;
    private volatile boolean enclosing;

    private volatile boolean attributesWatched = true;
    private volatile SessionSaving saving = SessionSaving.AFTER_REQUEST;

    TomcatBehaviour(StandardContext context) {
        this.context = context;
    }

    /** Call it once the application can add no more filters or listeners. */
    void registrationsComplete() {
        // The stock manager writes whole sessions, and only when it stops.
        attributesWatched = context.getManager() == null
                || context.getManager().getClass() != StandardManager.class
                || Arrays.stream(context.getApplicationEventListeners())
                        .anyMatch(HttpSessionAttributeListener.class::isInstance);
        // Tomcat's own managers save after the request. Those for Redis and the like write each attribute as it is set.
        if (context.getManager() != null
                && !context.getManager().getClass().getName().startsWith("org.apache.catalina.")) {
            saving = SessionSaving.AT_ONCE;
        }
    }

    @Override
    public void offerCrossContext(RequestState dispatched) {
        crossContextStates.offer(dispatched);
    }

    CrossContextStates crossContextStates() {
        return crossContextStates;
    }

    /** Tomcat slips its wrapper for the other application under those of filters, and takes it out again. */
    @Override
    public boolean sharesRequestObjects() {
        return true;
    }

    /** Tomcat calls {@code requestDestroyed} after {@code onComplete}, so the thread has to stay for the listeners. */
    @Override
    public void endAsync(RequestState request) {
        if (enclosing && !request.isCrossContext()) {
            finishCompletedRequest();
            completed.set(new Completed(request, request.enter()));
        } else {
            ends.end(request);
        }
    }

    DeferredEnds ends() {
        return ends;
    }

    void finishCompletedRequest() {
        Completed request = enclosing ? completed.get() : null;
        if (request != null) {
            completed.remove();
            try {
                request.entry().close();
            } finally {
                ends.end(request.state());
            }
        }
    }

    /** Adds a request listener ahead of the application's, if it has any. Can be repeated. */
    void encloseRequestListeners() {
        List<Object> listeners = new ArrayList<>(List.of(context.getApplicationEventListeners()));
        if (enclosing || listeners.stream().noneMatch(ServletRequestListener.class::isInstance)) {
            return;
        }
        listeners.add(0, toldLast);
        context.setApplicationEventListeners(listeners.toArray());
        // If one of the application's listeners throws, ours is not told. The thread still unbinds.
        ThreadBindingListener previous = context.getThreadBindingListener();
        ownBindingListener = previous;
        context.setThreadBindingListener(new ThreadBindingListener() {
            @Override
            public void bind() {
                if (previous != null) {
                    previous.bind();
                }
            }

            @Override
            public void unbind() {
                finishCompletedRequest();
                if (previous != null) {
                    previous.unbind();
                }
            }
        });
        enclosing = true;
    }

    void uninstall() {
        if (enclosing) {
            context.setThreadBindingListener(ownBindingListener);
        }
    }

    @Override
    public boolean watchesAttributes(HttpSession session) {
        return attributesWatched || session.getClass() != StandardSessionFacade.class;
    }

    @Override
    public SessionSaving sessionSaving() {
        return saving;
    }

    @Override
    public boolean skipsSessionListenersAfterFailure() {
        return false;
    }

    /** In a cluster, Tomcat tells the listeners of every node when a session ends, and when a node stops. */
    @Override
    public boolean livesElsewhere(HttpSession ending) {
        if (context.getCluster() == null) {
            return false;
        }
        try {
            Object session = context.getManager().findSession(ending.getId());
            // By name, because the cluster classes are in a jar that an embedded Tomcat lacks.
            boolean primary = session == null
                    || (Boolean)
                            session.getClass().getMethod("isPrimarySession").invoke(session);
            if (context.getState() == LifecycleState.STOPPING) {
                return hasOtherNodes();
            }
            // A backup ends a session by itself only after twice the time-out, when its primary node is gone.
            long idle = System.currentTimeMillis() - ending.getLastAccessedTime();
            return !primary && (ending.getMaxInactiveInterval() <= 0 || idle < ending.getMaxInactiveInterval() * 2000L);
        } catch (ReflectiveOperationException | IOException notAClusterSession) {
            return false;
        }
    }

    private boolean hasOtherNodes() throws ReflectiveOperationException {
        Object cluster = context.getCluster();
        return (Boolean) cluster.getClass().getMethod("hasMembers").invoke(cluster);
    }

    @Override
    public boolean allowsInStoredSession(String className) {
        String filter = context.getManager() instanceof ManagerBase manager
                ? manager.getSessionAttributeValueClassNameFilter()
                : null;
        return filter == null || className.matches(filter);
    }

    private record Completed(RequestState state, ContextState.Entry entry) {}
}
