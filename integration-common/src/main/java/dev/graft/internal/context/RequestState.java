package dev.graft.internal.context;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jboss.weld.bean.builtin.ConversationBean;
import org.jspecify.annotations.Nullable;

/**
 * The request, session and conversation state of one HTTP request. The parts are made on first use, so a request that
 * touches no bean costs this object alone.
 */
public final class RequestState extends ContextState {
    private static final AtomicIntegerFieldUpdater<RequestState> ENDED =
            AtomicIntegerFieldUpdater.newUpdater(RequestState.class, "ended");
    private static final AtomicReferenceFieldUpdater<RequestState, @Nullable BeanStore> BEANS =
            AtomicReferenceFieldUpdater.newUpdater(RequestState.class, BeanStore.class, "beans");
    private static final AtomicReferenceFieldUpdater<RequestState, @Nullable RequestSessions> SESSIONS =
            AtomicReferenceFieldUpdater.newUpdater(RequestState.class, RequestSessions.class, "sessions");

    private final HttpServletRequest serverRequest;
    // A volatile write is a fence, so a new state leaves all these at their defaults.
    private volatile @Nullable HttpServletRequest passedOn;
    private volatile @Nullable BeanStore beans;
    private volatile @Nullable RequestSessions sessions;
    private volatile @Nullable AsyncRequest async;
    private volatile boolean conversationInactive;
    private volatile boolean reading;
    private volatile int ended;
    private volatile boolean guest;
    /** How many dispatches to a guest are running. */
    int visits;

    private boolean synchronous;
    private @Nullable List<Runnable> cleanups;
    private @Nullable RuntimeException initializationFailure;

    RequestState(WebContexts contexts, HttpServletRequest request, boolean conversationActive) {
        super(contexts);
        this.serverRequest = request;
        if (!conversationActive) {
            conversationInactive = true;
        }
    }

    /** The HTTP request that this thread is working for, in whichever application. */
    public static @Nullable RequestState ofThread() {
        ContextState state = current();
        return state == null ? null : state.httpRequest();
    }

    /** The request object that the server made, without any wrapper. */
    public HttpServletRequest serverRequest() {
        return serverRequest;
    }

    /** The request as the innermost filter has passed it on, or what is left of it once the server has it back. */
    HttpServletRequest request() {
        HttpServletRequest inner = passedOn;
        return inner != null ? inner : serverRequest;
    }

    /**
     * Runs the rest of a filter chain. The request may be a wrapper with a session of its own, which its filter will
     * store as soon as this returns.
     */
    void proceed(HttpServletRequest inner, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest outer = request();
        use(inner);
        try {
            chain.doFilter(inner, response);
        } finally {
            storeSessions();
            // Async work goes on with the request that the servlet saw.
            if (async == null) {
                use(outer);
            }
        }
    }

    /** One that wraps the injected request is passed over, or that would lead to itself. */
    void use(HttpServletRequest next) {
        if (next != request() && ended == 0 && !InjectedRequest.isIn(next)) {
            passedOn = next;
            RequestSessions known = sessions;
            if (known != null) {
                known.requestChanged();
            }
        }
    }

    /** Keeps a state that another application's dispatch has begun for later ones. The caller ends it with the request. */
    public void becomeGuest() {
        guest = true;
        contexts.keep(this);
    }

    public boolean isGuest() {
        return guest;
    }

    /** Call it after leaving the dispatch that has begun this state. */
    public void firstDispatchReturned() {
        if (!guest || serverRequest.isAsyncStarted()) {
            endUnlessAsync();
        }
    }

    /** Goes on with a copy of a request whose object is about to stand for another application, and its session. */
    void detachFrom(HttpServletRequest request) {
        if (async == null && (beans != null || sessions != null || contexts.observesRequestEnd())) {
            use(EndedRequest.of(request));
        }
    }

    /** Ends the request, unless it has gone async: then its completion will. Call it after leaving. */
    public void endUnlessAsync() {
        if (async == null && ended == 0 && serverRequest.isAsyncStarted()) {
            // Started on the server's own request object, past our wrapper.
            async().follow(serverRequest.getAsyncContext());
        }
        if (async == null) {
            end();
        }
    }

    /**
     * Says that the server is about to take the request back. The beans are destroyed now, or by the last thread to
     * leave. Only the first call counts.
     */
    public void end() {
        if (!ENDED.compareAndSet(this, 0, 1)) {
            return;
        }
        if (async != null || guest) {
            contexts.forget(this);
        }
        if (releaseIfAlone()) {
            destroy();
            return;
        }
        // Servers reuse their request objects, so the threads that stay must not reach this one any more.
        try (Entry entry = enter();
                ApplicationThread thread = contexts.applicationThread()) {
            sessions().exclusively(() -> passedOn = EndedRequest.of(request()));
        } finally {
            release();
        }
    }

    /** Says whether the servlet that the request is mapped to lacks support for async, and so needs no wrappers. */
    public void setAsyncRuledOut(boolean ruledOut) {
        synchronous = ruledOut;
    }

    boolean isAsyncRuledOut() {
        return synchronous;
    }

    public boolean hasEnded() {
        return ended != 0;
    }

    public boolean isAsync() {
        return async != null;
    }

    /** Whether a {@code ReadListener} is waiting for the rest of the body. */
    public boolean isReading() {
        return reading;
    }

    void setReading(boolean waiting) {
        reading = waiting;
    }

    /** Runs an action when the request's beans are destroyed, ahead of them. */
    public synchronized void onDestroy(Runnable cleanup) {
        if (cleanups == null) {
            cleanups = new ArrayList<>();
        }
        cleanups.add(cleanup);
    }

    void fireInitialized() {
        try (Entry entry = enter();
                ApplicationThread thread = contexts.applicationThread()) {
            contexts.events().requestInitialized().fire(request());
        } catch (RuntimeException e) {
            // Here the server would only log it. From the filter it fails the request and reaches the error page.
            initializationFailure = e;
        }
    }

    void throwIfInitializationFailed() {
        RuntimeException failure = initializationFailure;
        if (failure != null) {
            initializationFailure = null;
            throw failure;
        }
    }

    /** Activates the conversation context and associates the request at once, as the conversation filter must. */
    void activateConversation() {
        conversationInactive = false;
        // Weld hands out a stand-in for the Conversation bean while its context is inactive.
        BeanStore store = beans;
        if (store != null) {
            store.destroyIf(ConversationBean.class::isInstance);
        }
        conversation();
    }

    void storeSessions() {
        RequestSessions known = sessions;
        if (known != null) {
            known.store();
        }
    }

    void storeSessionsEarly(boolean sending) {
        RequestSessions known = sessions;
        if (known != null) {
            known.storeEarly(sending);
        }
    }

    RequestSessions sessions() {
        RequestSessions known = sessions;
        if (known != null) {
            return known;
        }
        RequestSessions made = new RequestSessions(this);
        return SESSIONS.compareAndSet(this, null, made) ? made : sessions();
    }

    @Nullable
    AsyncRequest asyncIfStarted() {
        return async;
    }

    /** Marks the request as async. Only the thread that dispatches it can do so. */
    AsyncRequest async() {
        AsyncRequest known = async;
        if (known == null) {
            known = new AsyncRequest(this);
            async = known;
            contexts.keep(this);
        }
        return known;
    }

    @Override
    boolean isActive(WebScope scope) {
        return scope != WebScope.CONVERSATION || !conversationInactive;
    }

    @Override
    @Nullable
    BeanStore beans(WebScope scope, boolean create) {
        return switch (scope) {
            case REQUEST -> create && beans == null ? requestBeans() : beans;
            case SESSION -> sessions().beans(create);
            case CONVERSATION -> sessions().conversation().use().beans();
        };
    }

    private @Nullable BeanStore requestBeans() {
        BeanStore made = new BeanStore();
        return BEANS.compareAndSet(this, null, made) ? made : beans;
    }

    @Override
    ConversationState conversation() {
        return sessions().conversation().use();
    }

    @Override
    RequestState httpRequest() {
        return this;
    }

    @Override
    HttpSession httpSession() {
        return sessions().httpSession();
    }

    @Override
    void leaving() {
        storeSessions();
    }

    @Override
    void destroy() {
        try {
            if (beans != null || sessions != null || cleanups != null || contexts.observesRequestEnd()) {
                destroyAndTell();
            }
        } finally {
            contexts.openRequests().destroyed();
        }
    }

    private void destroyAndTell() {
        LifecycleEvents events = contexts.events();
        try (ApplicationThread thread = contexts.applicationThread()) {
            try (Entry entry = enterToDestroy()) {
                destroyContexts(events);
            }
            if (events.requestDestroyed().isObserved()) {
                try (Entry entry = enterNone()) {
                    events.requestDestroyed().fireAndLog(request());
                }
            }
        }
    }

    /** Each step can call beans of the others and so create them, which is why some steps come twice. */
    private void destroyContexts(LifecycleEvents events) {
        runCleanups();
        endConversation();
        events.requestBeforeDestroyed().fireAndLog(request());
        destroyRequestBeans();
        endConversation();
        conversationInactive = true;
        RequestSessions known = sessions;
        if (known != null) {
            known.close();
        }
        destroyRequestBeans();
        known = sessions;
        if (known != null) {
            known.close();
        }
        // A captured task that never runs keeps this object, and nothing more.
        sessions = null;
        beans = null;
    }

    private void runCleanups() {
        if (cleanups == null) {
            return;
        }
        List<Runnable> pending;
        synchronized (this) {
            pending = cleanups == null ? List.of() : cleanups;
            cleanups = null;
        }
        pending.forEach(cleanup -> Failures.logged("A clean-up at the end of a request", cleanup));
    }

    private void endConversation() {
        RequestSessions known = sessions;
        if (known != null) {
            known.endConversation();
        }
    }

    private void destroyRequestBeans() {
        BeanStore store = beans;
        if (store != null) {
            store.destroyAll();
        }
    }
}
