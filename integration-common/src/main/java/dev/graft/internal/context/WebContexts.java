package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.inject.Any;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.bootstrap.ContextHolder;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.context.RequestContext;
import org.jboss.weld.context.WeldAlterableContext;
import org.jboss.weld.context.bound.BoundRequestContext;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.util.Bindings;
import org.jspecify.annotations.Nullable;

/** The web contexts of one application: what adapters, filters and Weld see of this package. */
public final class WebContexts implements Service {
    private static final String ATTRIBUTE = WebContexts.class.getName();

    private final ServletContext servletContext;
    private final ClassLoader loader;
    private final ServerBehaviour server;
    private final ConversationLimits limits;
    private final String requestAttribute;
    private final RequestStateContext requestContext = new RequestStateContext(this);
    private final StateContext sessionContext = new StateContext(this, WebScope.SESSION);
    private final ConversationStateContext conversationContext;
    private final Sessions sessions = new Sessions(this);
    private final SessionListeners sessionListeners = new SessionListeners(this);
    private final Set<RequestState> keptRequests = ConcurrentHashMap.newKeySet();
    private final OpenRequests openRequests = new OpenRequests();
    private @Nullable BeanManagerImpl manager;
    private @Nullable LifecycleEvents events;
    private @Nullable ThreadGuard guard;
    private @Nullable ListenerFactory listeners;
    // What each request asks, without the way through three more objects.
    private final boolean eagerConversations;
    private boolean observesRequestStart;
    private boolean observesRequestEnd;
    private volatile boolean conversationFilterMapped;
    private volatile boolean shutDown;

    public WebContexts(
            ServletContext servletContext, ClassLoader loader, ServerBehaviour server, ConversationLimits limits) {
        this.servletContext = servletContext;
        this.loader = loader;
        this.server = server;
        this.limits = limits;
        this.eagerConversations = limits.eager();
        this.conversationContext = new ConversationStateContext(this, limits);
        // A request that is dispatched to another application has a state in each.
        this.requestAttribute = RequestState.class.getName() + servletContext.getContextPath();
    }

    /** The contexts of a running application. */
    public static WebContexts of(ServletContext servletContext) {
        if (servletContext.getAttribute(ATTRIBUTE) instanceof WebContexts contexts) {
            return contexts;
        }
        throw new IllegalStateException("Graft has not started in this application. If web.xml has an"
                + " <absolute-ordering>, add <name>graft</name> to it. On an embedded server that runs no initializers,"
                + " add a dev.graft.GraftInitializer.");
    }

    /** Registers the contexts with Weld, in place of its thread-bound request context. */
    public void register(String contextId, List<ContextHolder<? extends Context>> holders) {
        holders.replaceAll(holder -> {
            if (holder.getType() == RequestContext.class) {
                return new ContextHolder<>(requestContext, RequestContext.class, holder.getQualifiers());
            }
            if (holder.getType() == BoundRequestContext.class) {
                return new ContextHolder<>(
                        new UncachedBoundContext(contextId), BoundRequestContext.class, holder.getQualifiers());
            }
            return holder;
        });
        holders.add(new ContextHolder<>(sessionContext, WeldAlterableContext.class, Set.of(Any.Literal.INSTANCE)));
        holders.add(new ContextHolder<>(conversationContext, ConversationContext.class, Bindings.DEFAULT_QUALIFIERS));
    }

    /** Makes the contexts ready for requests, once Weld knows all observers. */
    public void start(BeanManagerImpl beanManager, ListenerFactory asyncListeners) {
        listeners = asyncListeners;
        manager = beanManager;
        events = LifecycleEvents.of(beanManager);
        observesRequestStart = events.requestInitialized().isObserved();
        observesRequestEnd = events.observesRequestEnd();
        guard = beanManager.getServices().get(ThreadGuard.class);
        servletContext.setAttribute(ATTRIBUTE, this);
    }

    /** Looks at the filter mappings, once the application can add no more. */
    public void registrationsComplete() {
        FilterRegistration filter = servletContext.getFilterRegistration(ConversationFilter.NAME);
        conversationFilterMapped = filter != null
                && !(filter.getUrlPatternMappings().isEmpty()
                        && filter.getServletNameMappings().isEmpty());
    }

    /** Ends the requests and sessions that the server has left unfinished. */
    public void stop() {
        List.copyOf(keptRequests).forEach(request -> Failures.logged("Ending a request", request::end));
        openRequests.await();
        sessions.stop();
        servletContext.removeAttribute(ATTRIBUTE);
    }

    /** Begins the state of a new request. The caller enters it, leaves it, and then calls {@code endUnlessAsync}. */
    public RequestState begin(HttpServletRequest request) {
        if (guard != null) {
            try (ApplicationThread thread = applicationThread()) {
                guard.beforeRequest();
            }
        }
        RequestState state = new RequestState(this, request, !conversationFilterMapped);
        openRequests.begun();
        if (observesRequestStart) {
            state.fireInitialized();
        }
        return state;
    }

    /** The state of a request that has gone async, or has been dispatched between applications. */
    public @Nullable RequestState ofRequest(ServletRequest request) {
        return request.getAttribute(requestAttribute) instanceof RequestState state
                        && !(state.isGuest() && state.hasEnded())
                ? state
                : null;
    }

    /** The HTTP request of this application that the thread is working for. */
    public @Nullable RequestState currentRequest() {
        ContextState state = currentState();
        return state == null ? null : state.httpRequest();
    }

    /** The request parameter that names this thread's conversation, or null if it has no long-running one. */
    public Map.@Nullable Entry<String, String> conversationParameter() {
        ContextState state = currentState();
        if (state == null || !state.isActive(WebScope.CONVERSATION)) {
            return null;
        }
        String id = state.conversation().getId();
        return id == null ? null : Map.entry(conversationContext.getParameterName(), id);
    }

    public SessionListeners sessionListeners() {
        return sessionListeners;
    }

    public ServletContext servletContext() {
        return servletContext;
    }

    public ApplicationThread applicationThread() {
        return ApplicationThread.of(loader);
    }

    @Nullable
    ContextState currentState() {
        ContextState state = ContextState.current();
        return state != null && state.contexts == this ? state : null;
    }

    /** What to run on this thread after a piece of the application's work, if anything. */
    @Nullable
    Runnable beforeWork() {
        if (guard == null) {
            return null;
        }
        Runnable afterWork = guard.beforeWork();
        return () -> {
            try (ApplicationThread thread = applicationThread()) {
                Failures.logged("Tidying a thread", afterWork);
            }
        };
    }

    /** Notes a state that outlasts its first dispatch. */
    void keep(RequestState state) {
        keptRequests.add(state);
        attach(state);
    }

    void attach(RequestState state) {
        state.serverRequest().setAttribute(requestAttribute, state);
    }

    ListenerFactory listeners() {
        return requireNonNull(listeners);
    }

    void forget(RequestState state) {
        keptRequests.remove(state);
    }

    /** Whether Weld has stopped. */
    boolean isShutDown() {
        return shutDown;
    }

    ClassLoader loader() {
        return loader;
    }

    BeanManagerImpl manager() {
        return requireNonNull(manager);
    }

    LifecycleEvents events() {
        return requireNonNull(events);
    }

    boolean observesRequestEnd() {
        return observesRequestEnd;
    }

    boolean hasEagerConversations() {
        return eagerConversations;
    }

    ServerBehaviour server() {
        return server;
    }

    OpenRequests openRequests() {
        return openRequests;
    }

    Sessions sessions() {
        return sessions;
    }

    StateContext context(WebScope scope) {
        return switch (scope) {
            case REQUEST -> requestContext;
            case SESSION -> sessionContext;
            case CONVERSATION -> conversationContext;
        };
    }

    ConversationStateContext conversationContext() {
        return conversationContext;
    }

    ConversationLimits limits() {
        return limits;
    }

    boolean isFailingLookup(StateContext inactive) {
        return ProxyCalls.isFailingLookup(inactive, manager);
    }

    @Override
    public void cleanup() {
        shutDown = true;
    }
}
