package dev.graft.it.context;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import dev.graft.it.app.Tracked;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.io.IOException;

/** Looks at the contexts from every place in a request that does not go async. */
public final class ContextApp {
    private ContextApp() {}

    static boolean isWatched(ServletRequest request) {
        return ((HttpServletRequest) request).getHeader("Watch") != null;
    }

    static void failIfAsked(ServletRequest request, String place) {
        if (place.equals(((HttpServletRequest) request).getHeader("Fail"))) {
            throw new IllegalStateException("asked to fail in " + place);
        }
    }

    @WebListener
    public static class Listener implements ServletRequestListener, HttpSessionListener {
        @Inject
        Scoped.Ids ids;

        @Inject
        Scoped.PerSession session;

        @Inject
        HttpServletRequest request;

        @Override
        public void requestInitialized(ServletRequestEvent event) {
            if (isWatched(event.getServletRequest())) {
                ids.note("requestInitialized");
            }
            failIfAsked(event.getServletRequest(), "requestInitialized");
        }

        @Override
        public void requestDestroyed(ServletRequestEvent event) {
            if (isWatched(event.getServletRequest())) {
                ids.note("requestDestroyed");
            }
            failIfAsked(event.getServletRequest(), "requestDestroyed");
        }

        @Override
        public void sessionCreated(HttpSessionEvent event) {
            if (request.getHeader("Eager") != null) {
                Journal.note("sessionCreated saw " + session.id());
            }
        }
    }

    @WebFilter("/do/*")
    public static class Around implements Filter {
        @Inject
        Scoped.Ids ids;

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            if (isWatched(request)) {
                ids.note("filter");
            }
            failIfAsked(request, "filter");
            chain.doFilter(request, response);
        }
    }

    @ApplicationScoped
    public static class Events {
        private static void note(String event, HttpServletRequest request) {
            if (request.getHeader("Events") != null) {
                Journal.note(event + " " + request.getHeader("Events"));
            }
        }

        void a(@Observes @Initialized(RequestScoped.class) HttpServletRequest request) {
            note("@Initialized request", request);
            failIfAsked(request, "observer");
        }

        void b(@Observes @BeforeDestroyed(RequestScoped.class) HttpServletRequest request, Scoped.PerRequest bean) {
            if (request.getHeader("Events") != null) {
                Journal.note("@BeforeDestroyed request with " + bean.id());
            }
        }

        void c(@Observes @Destroyed(RequestScoped.class) HttpServletRequest request) {
            note("@Destroyed request", request);
        }

        void d(@Observes @Initialized(ConversationScoped.class) HttpServletRequest request) {
            note("@Initialized conversation", request);
        }

        void e(@Observes @BeforeDestroyed(ConversationScoped.class) HttpServletRequest request) {
            note("@BeforeDestroyed conversation", request);
        }

        void f(@Observes @Destroyed(ConversationScoped.class) HttpServletRequest request) {
            note("@Destroyed conversation", request);
        }

        void g(@Observes @Initialized(SessionScoped.class) HttpSession session) {
            Journal.note("@Initialized session " + session.getId());
        }

        void h(@Observes @BeforeDestroyed(SessionScoped.class) HttpSession session) {
            Journal.note("@BeforeDestroyed session " + session.getId());
        }

        void i(@Observes @Destroyed(SessionScoped.class) HttpSession session) {
            Journal.note("@Destroyed session " + session.getId());
        }
    }

    @SessionScoped
    public static class Slow extends Tracked {
        @Override
        protected String kind() {
            return "slow";
        }

        @PostConstruct
        void takeAWhile() {
            Gates.waitAt("creation");
        }
    }

    /** Reaches itself through a proxy while it is being created. */
    @RequestScoped
    public static class Circular {
        @Inject
        Circular self;

        private int seen;

        @PostConstruct
        void init() {
            seen = self.identity();
        }

        public int identity() {
            return System.identityHashCode(this);
        }

        public boolean sawItself() {
            return seen == identity();
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Scoped.Ids ids;

        @Inject
        Scoped.PerRequest perRequest;

        @Inject
        Scoped.PerSession perSession;

        @Inject
        Scoped.PerConversation perConversation;

        @Inject
        Slow slow;

        @Inject
        Circular circular;

        @Inject
        BeanManager manager;

        public String ids() {
            return ids.all();
        }

        public String withoutSession() {
            return perRequest.id() + " " + perConversation.id();
        }

        public void forward(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            ids.note("servlet");
            request.getRequestDispatcher("/do/include").forward(request, response);
        }

        public void include(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            ids.note("forward");
            request.getRequestDispatcher("/do/ids").include(request, response);
        }

        public void fail() {
            ids.note("servlet");
            throw new IllegalStateException("asked to fail");
        }

        public void failWithAnError() {
            ids.note("servlet");
            throw new AssertionError("asked to fail");
        }

        public void refuse(HttpServletRequest request, HttpServletResponse response) throws IOException {
            ids.note("servlet");
            response.sendError(409);
        }

        public String errorPage() {
            return ids.all();
        }

        public String session(HttpServletRequest request) {
            return request.getSession().getId();
        }

        public String slow() {
            Journal.note("asking for slow");
            return slow.id();
        }

        public String changeId(HttpServletRequest request) {
            request.changeSessionId();
            return perSession.id();
        }

        public String invalidate(HttpServletRequest request) {
            request.getSession().invalidate();
            Journal.note("invalidated");
            return perSession.id();
        }

        public String login(HttpServletRequest request) {
            request.getSession().invalidate();
            request.getSession();
            return perSession.id();
        }

        public boolean circular() {
            return circular.sawItself();
        }

        public String destroyOne() {
            String before = perRequest.id();
            ((AlterableContext) manager.getContext(RequestScoped.class))
                    .destroy(manager.resolve(manager.getBeans(Scoped.PerRequest.class)));
            return before + " " + perRequest.id();
        }
    }
}
