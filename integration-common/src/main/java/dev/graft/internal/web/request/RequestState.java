package dev.graft.internal.web.request;

import dev.graft.internal.caller.HasCaller;
import dev.graft.internal.conversation.ConversationKeeper;
import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.conversation.ConversationTable;
import dev.graft.internal.conversation.InConversation;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.web.conversation.ConversationAssociation;
import dev.graft.internal.web.session.HttpSessionState;
import dev.graft.internal.web.session.InSession;
import dev.graft.internal.web.session.SessionAccess;
import dev.graft.internal.web.session.SessionRequest;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.spi.Caller;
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
import org.jspecify.annotations.Nullable;

/**
 * The request, session and conversation state of one HTTP request. The parts are made on first use, so a request that
 * touches no bean costs this object alone.
 */
public final class RequestState extends ContextState
        implements SessionRequest, InSession, InConversation, ConversationKeeper, HasCaller {
    private static final AtomicIntegerFieldUpdater<RequestState> ENDED =
            AtomicIntegerFieldUpdater.newUpdater(RequestState.class, "ended");
    private static final AtomicReferenceFieldUpdater<RequestState, @Nullable BeanStore> BEANS =
            AtomicReferenceFieldUpdater.newUpdater(RequestState.class, BeanStore.class, "beans");
    private static final AtomicReferenceFieldUpdater<RequestState, @Nullable SessionAccess> SESSIONS =
            AtomicReferenceFieldUpdater.newUpdater(RequestState.class, SessionAccess.class, "sessions");
    private static final AtomicReferenceFieldUpdater<RequestState, @Nullable ConversationAssociation> ASSOCIATION =
            AtomicReferenceFieldUpdater.newUpdater(RequestState.class, ConversationAssociation.class, "association");

    private final Requests requests;
    private final HttpServletRequest serverRequest;
    // A volatile write is a fence, so a new state leaves all these at their defaults.
    private volatile @Nullable HttpServletRequest passedOn;
    private volatile @Nullable BeanStore beans;
    private volatile @Nullable SessionAccess sessions;
    private volatile @Nullable ConversationAssociation association;
    private volatile @Nullable AsyncPart async;
    private volatile @Nullable Caller runAs;
    private volatile boolean conversationInactive;
    private volatile boolean reading;
    private volatile int ended;
    private volatile @Nullable CrossContextDispatch crossContext;

    private boolean synchronous;
    private @Nullable List<Runnable> cleanups;
    private @Nullable RuntimeException initializationFailure;

    RequestState(Requests requests, HttpServletRequest request, boolean conversationActive) {
        super(requests.states());
        this.requests = requests;
        this.serverRequest = request;
        if (!conversationActive) {
            conversationInactive = true;
        }
    }

    /** The HTTP request that this thread is working for, in whichever application. */
    public static @Nullable RequestState ofThread() {
        ContextState state = current();
        return state != null && state.ownerOf(StateScope.REQUEST) instanceof RequestState request ? request : null;
    }

    /** The same, in one application. */
    public static @Nullable RequestState ofThread(ApplicationStates application) {
        return application.ownerOf(StateScope.REQUEST) instanceof RequestState request ? request : null;
    }

    @Override
    public Caller caller() {
        return new RequestCaller(this, true);
    }

    RoleLinks roleLinks() {
        return requests.roleLinks();
    }

    /** Who the servlet that has the request calls beans as, or null for its user. */
    public @Nullable Caller runAs() {
        return runAs;
    }

    public void setRunAs(@Nullable Caller identity) {
        runAs = identity;
    }

    public ServerBehaviour server() {
        return requests.server();
    }

    @Override
    public HttpServletRequest serverRequest() {
        return serverRequest;
    }

    @Override
    public boolean isWrapped() {
        HttpServletRequest innermost = request();
        return innermost != serverRequest && !EndedRequest.is(innermost);
    }

    @Override
    public HttpServletRequest request() {
        HttpServletRequest inner = passedOn;
        return inner != null ? inner : serverRequest;
    }

    /**
     * Runs the rest of a filter chain. The request may be a wrapper with a session of its own, which its filter will
     * store as soon as this returns.
     */
    public void proceed(HttpServletRequest inner, ServletResponse response, FilterChain chain)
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
    public void use(HttpServletRequest next) {
        if (next != request() && ended == 0 && !RequestStandIn.isIn(next)) {
            passedOn = next;
            SessionAccess known = sessions;
            if (known != null) {
                known.requestChanged();
            }
        }
    }

    Requests requests() {
        return requests;
    }

    /** Null unless another application has dispatched its request to this one, and this state is kept for it. */
    public @Nullable CrossContextDispatch crossContext() {
        return crossContext;
    }

    public boolean isCrossContext() {
        return crossContext != null;
    }

    void setCrossContext(CrossContextDispatch dispatch) {
        crossContext = dispatch;
    }

    /** Lets a later dispatch find this state on the request, when the thread will no longer tell it. */
    public void attachToRequest() {
        requests.attach(this);
    }

    /** Ends the request, unless it has gone async: then its completion will. Call it after leaving. */
    public void endUnlessAsync() {
        // The server's answer counts only if the request has not ended by then, since it may be for the next one.
        if (async == null && ended == 0 && serverRequest.isAsyncStarted() && ended == 0) {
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
        if (async != null || crossContext != null) {
            requests.forget(this);
        }
        if (releaseIfAlone()) {
            destroy();
            return;
        }
        // Servers reuse their request objects, so the threads that stay must not reach this one any more.
        try (Entry entry = enter();
                ApplicationThread thread = application().applicationThread()) {
            sessions().exclusively(() -> passedOn = EndedRequest.of(request()));
        } finally {
            release();
        }
    }

    /** For a server that takes the request back while another thread may have begun to destroy its beans. */
    public void endAndDetach() {
        end();
        if (!EndedRequest.is(request())) {
            passedOn = EndedRequest.of(request());
        }
    }

    /** Ends a request that the server has taken back without a word. Its object may be serving someone else by now. */
    void endAbandoned() {
        if (ended == 0) {
            passedOn = EndedRequest.blank();
            end();
        }
    }

    /** Says whether the servlet that the request is mapped to lacks support for async, and so needs no wrappers. */
    public void setAsyncRuledOut(boolean ruledOut) {
        synchronous = ruledOut;
    }

    public boolean isAsyncRuledOut() {
        return synchronous;
    }

    @Override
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

    public void setReading(boolean waiting) {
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
                ApplicationThread thread = application().applicationThread()) {
            requests.events().initialized().fire(request());
        } catch (RuntimeException e) {
            // Here the server would only log it. From the filter it fails the request and reaches the error page.
            initializationFailure = e;
        }
    }

    public void throwIfInitializationFailed() {
        RuntimeException failure = initializationFailure;
        if (failure != null) {
            initializationFailure = null;
            throw failure;
        }
    }

    /** Activates the conversation context and associates the request at once, as the conversation filter must. */
    public void activateConversation() {
        conversationInactive = false;
        // Weld hands out a stand-in for the Conversation bean while its context is inactive.
        BeanStore store = beans;
        if (store != null) {
            store.destroyIf(WeldBeans::isConversation);
        }
        conversation();
    }

    public void storeSessions() {
        SessionAccess known = sessions;
        if (known != null) {
            known.store();
        }
    }

    public void storeSessionsEarly(boolean sending) {
        SessionAccess known = sessions;
        if (known != null) {
            known.storeEarly(sending);
        }
    }

    @Override
    public SessionAccess sessions() {
        SessionAccess known = sessions;
        if (known != null) {
            return known;
        }
        SessionAccess made = new SessionAccess(this, requests.conversations().sessions());
        return SESSIONS.compareAndSet(this, null, made) ? made : sessions();
    }

    public @Nullable AsyncPart asyncIfStarted() {
        return async;
    }

    @Override
    public boolean isTellingListeners() {
        AsyncPart known = async;
        return known != null && known.isTellingListeners();
    }

    /** Marks the request as async. Only the thread that dispatches it can do so. */
    public AsyncPart async() {
        AsyncPart known = async;
        if (known == null) {
            known = requests.newAsyncPart(this);
            async = known;
            requests.keep(this);
        }
        return known;
    }

    @Override
    public boolean isActive(StateScope scope) {
        return scope != StateScope.CONVERSATION || !conversationInactive;
    }

    @Override
    public @Nullable BeanStore beans(StateScope scope, boolean create) {
        return switch (scope) {
            case REQUEST -> create && beans == null ? requestBeans() : beans;
            case SESSION -> sessions().beans(create);
            case CONVERSATION -> association().use().beans();
        };
    }

    private @Nullable BeanStore requestBeans() {
        BeanStore made = new BeanStore();
        return BEANS.compareAndSet(this, null, made) ? made : beans;
    }

    @Override
    public ConversationState conversation() {
        return association().use();
    }

    @Override
    protected @Nullable String remedyForInactive(StateScope scope) {
        return scope != StateScope.CONVERSATION
                ? null
                : "The application maps the \"" + Requests.CONVERSATION_FILTER
                        + "\", and this request has not passed it. Map it to this URL, ahead of the filters that need it.";
    }

    @Override
    public @Nullable ConversationTable conversations(boolean create) {
        HttpSessionState session = sessions().session(create);
        return session == null ? null : session.conversations();
    }

    @Override
    public void keep(ConversationState beginning, @Nullable String id) {
        association().begin(beginning, id);
    }

    @Override
    public void drop(ConversationState ending) {
        association().end(ending);
    }

    private ConversationAssociation association() {
        ConversationAssociation known = association;
        if (known != null) {
            return known;
        }
        ConversationAssociation made = new ConversationAssociation(this, requests.conversations());
        return ASSOCIATION.compareAndSet(this, null, made) ? made : association();
    }

    @Override
    public HttpSession httpSession() {
        return sessions().httpSession();
    }

    @Override
    protected void leaving() {
        storeSessions();
    }

    @Override
    protected void destroy() {
        try {
            if (cleanups != null || hasWorkAtItsEnd()) {
                destroyAndTell();
            }
        } finally {
            requests.destroyed();
        }
    }

    /** Whether its end will run code of the application's, which may ask for the request. */
    boolean hasWorkAtItsEnd() {
        return beans != null || sessions != null || requests.events().isEndObserved();
    }

    private void destroyAndTell() {
        ScopeEvents events = requests.events();
        try (ApplicationThread thread = application().applicationThread()) {
            try (Entry entry = enterToDestroy()) {
                destroyContexts(events);
            }
            if (events.destroyed().isObserved()) {
                try (Entry entry = enterNone()) {
                    events.destroyed().fireAndLog(request());
                }
            }
        }
    }

    /** Each step can call beans of the others and so create them, which is why some steps come twice. */
    private void destroyContexts(ScopeEvents events) {
        runCleanups();
        endConversation();
        events.beforeDestroyed().fireAndLog(request());
        destroyRequestBeans();
        endConversation();
        conversationInactive = true;
        closeSessions();
        destroyRequestBeans();
        closeSessions();
        // A captured task that never runs keeps this object, and nothing more.
        sessions = null;
        association = null;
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
        pending.forEach(cleanup -> Callbacks.runAndLog("A clean-up at the end of a request", cleanup));
    }

    private void endConversation() {
        ConversationAssociation known = association;
        if (known != null) {
            known.destroyIfOver();
        }
    }

    /** The next request gets the conversation only when the session has been stored with it. */
    private void closeSessions() {
        SessionAccess known = sessions;
        if (known == null) {
            return;
        }
        known.finish();
        ConversationAssociation conversation = association;
        if (conversation != null) {
            conversation.unlock();
        }
        known.releaseAll();
    }

    private void destroyRequestBeans() {
        BeanStore store = beans;
        if (store != null) {
            store.destroyAll();
        }
    }
}
