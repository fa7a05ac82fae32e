package dev.graft.internal.web.request;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.state.StopDeadline;
import dev.graft.internal.web.conversation.WebConversations;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Begins and finds the requests of one application, and sees that none outlives it. */
public final class Requests {
    /** The name of the filter that CDI lets an application map. */
    public static final String CONVERSATION_FILTER = "CDI Conversation Filter";

    public static final String NOT_STARTED = "Graft has not started in this application.";
    public static final String HOW_TO_START = "If web.xml has an <absolute-ordering>, add <name>graft</name> to it."
            + " On an embedded server that runs no initializers, add a dev.graft.GraftInitializer.";

    private static final String ATTRIBUTE = Requests.class.getName();

    private final ServletContext servletContext;
    private final ApplicationStates states;
    private final ServerBehaviour server;
    private final WebConversations conversations;
    private final Function<RequestState, AsyncPart> asyncParts;
    private final ScopeEvents events;
    private final String stateAttribute;

    /** The states that outlast their first dispatch. */
    private final Set<RequestState> kept = ConcurrentHashMap.newKeySet();

    /** Counts the states whose beans are not yet destroyed. */
    private final LongAdder open = new LongAdder();

    private final StopDeadline deadline = new StopDeadline(Duration.ofSeconds(2));
    private volatile boolean conversationFilterMapped;
    private volatile RoleLinks roleLinks = new RoleLinks(Set.of());

    public Requests(
            ServletContext servletContext,
            ApplicationStates states,
            ServerBehaviour server,
            WebConversations conversations,
            Function<RequestState, AsyncPart> asyncParts) {
        this.servletContext = servletContext;
        this.states = states;
        this.server = server;
        this.conversations = conversations;
        this.asyncParts = asyncParts;
        this.events = ScopeEvents.of(requireNonNull(states.manager()), StateScope.REQUEST, HttpServletRequest.class);
        // A request that is dispatched to another application has a state in each. Bundles can share a path.
        this.stateAttribute = RequestState.class.getName() + servletContext.getContextPath() + server.tellApart();
    }

    /** Those of a running application. */
    public static Requests of(ServletContext servletContext) {
        if (servletContext.getAttribute(ATTRIBUTE) instanceof Requests requests) {
            return requests;
        }
        throw new IllegalStateException(NOT_STARTED + " " + HOW_TO_START);
    }

    public void start() {
        servletContext.setAttribute(ATTRIBUTE, this);
    }

    /** Call it once every servlet knows the aliases of these links. */
    public void setRoleLinks(RoleLinks links) {
        roleLinks = links;
    }

    RoleLinks roleLinks() {
        return roleLinks;
    }

    /** Looks at the filter mappings, once the application can add no more. */
    public void registrationsComplete() {
        FilterRegistration filter = servletContext.getFilterRegistration(CONVERSATION_FILTER);
        conversationFilterMapped = filter != null
                && !(filter.getUrlPatternMappings().isEmpty()
                        && filter.getServletNameMappings().isEmpty());
    }

    /**
     * Ends the requests and sessions that the server has left unfinished. A server can stop an application under
     * running requests: Jetty and Undertow wait for none, and Tomcat only for servlets.
     */
    public void stop() {
        List.copyOf(kept).forEach(request -> Callbacks.runAndLog("Ending a request", request::end));
        awaitAtStop(() -> open.sum() <= 0);
        conversations.sessions().stop();
        servletContext.removeAttribute(ATTRIBUTE);
    }

    /** Ends the async requests that the server has dropped, which {@code isDropped} tells from its own object for each. */
    public void endAbandoned(Predicate<AsyncContext> isDropped) {
        for (RequestState request : kept) {
            AsyncPart async = request.asyncIfStarted();
            AsyncContext ofServer = async == null ? null : async.ofServer();
            if (ofServer != null && isDropped.test(ofServer)) {
                Callbacks.runAndLog("Ending a request", request::endAbandoned);
            }
        }
    }

    /** Waits for running requests, for what is left of the time that a stop gives them. */
    public void awaitAtStop(BooleanSupplier finished) {
        deadline.await(finished);
    }

    /** Begins the state of a new request. The caller enters it, leaves it, and then calls {@code endUnlessAsync}. */
    public RequestState begin(HttpServletRequest request) {
        states.tidyThread();
        RequestState state = new RequestState(this, request, !conversationFilterMapped);
        open.increment();
        if (events.initialized().isObserved()) {
            state.fireInitialized();
        }
        return state;
    }

    /** The state of a request that has gone async, or has been dispatched between applications. */
    public @Nullable RequestState ofRequest(ServletRequest request) {
        return request.getAttribute(stateAttribute) instanceof RequestState state
                        && !(state.isCrossContext() && state.hasEnded())
                ? state
                : null;
    }

    /** The HTTP request of this application that the thread is working for. */
    public @Nullable RequestState current() {
        return RequestState.ofThread(states);
    }

    /** Call it when a request has passed a filter that has sessions of its own. */
    public void enteredOwnSessions(RequestState state) {
        if (conversations.sessions().hasSharedStates()) {
            state.sessions().holdAhead();
        }
    }

    public ServletContext servletContext() {
        return servletContext;
    }

    public ApplicationStates states() {
        return states;
    }

    public ServerBehaviour server() {
        return server;
    }

    WebConversations conversations() {
        return conversations;
    }

    ScopeEvents events() {
        return events;
    }

    AsyncPart newAsyncPart(RequestState state) {
        return asyncParts.apply(state);
    }

    void keep(RequestState state) {
        kept.add(state);
        attach(state);
    }

    void attach(RequestState state) {
        state.serverRequest().setAttribute(stateAttribute, state);
    }

    void forget(RequestState state) {
        kept.remove(state);
    }

    void destroyed() {
        open.decrement();
    }
}
