package dev.graft.it.session;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Ends sessions in every way, and looks at the session context while they end. */
public final class SessionEndApp {
    private static final Map<String, HttpSession> SESSIONS = new ConcurrentHashMap<>();

    private SessionEndApp() {}

    @WebListener
    public static class Listener implements HttpSessionListener {
        @Inject
        Scoped.PerSession bean;

        @Override
        public void sessionDestroyed(HttpSessionEvent event) {
            if (event.getSession().getAttribute("quiet") == null) {
                Journal.note("listener saw " + Actions.attempt(bean::id));
            }
            if (event.getSession().getAttribute("fail") != null) {
                throw new IllegalStateException("asked to fail");
            }
        }
    }

    @ApplicationScoped
    public static class Observers {
        void fail(@Observes @Priority(1) @BeforeDestroyed(SessionScoped.class) HttpSession session, Troubled troubled) {
            if (troubled.isAskedToFail()) {
                throw new IllegalStateException("asked to fail");
            }
        }

        void see(
                @Observes @Priority(2) @BeforeDestroyed(SessionScoped.class) HttpSession session,
                Scoped.PerSession bean) {
            Journal.note("observer saw " + bean.id());
        }
    }

    @SessionScoped
    public static class Troubled implements Serializable {
        @Inject
        Scoped.PerSession other;

        private boolean askedToFail;

        public void setAskedToFail(boolean fail) {
            askedToFail = fail;
        }

        public boolean isAskedToFail() {
            return askedToFail;
        }

        @PreDestroy
        void destroyed() {
            Journal.note("@PreDestroy saw " + other.id());
            if (askedToFail) {
                throw new IllegalStateException("asked to fail");
            }
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Scoped.Ids ids;

        @Inject
        Scoped.PerSession bean;

        @Inject
        Troubled troubled;

        @Inject
        Conversation conversation;

        public String arrive(HttpServletRequest request) {
            troubled.setAskedToFail(request.getParameter("fail") != null);
            conversation.begin();
            return session(request) + ids.all();
        }

        public String session(HttpServletRequest request) {
            HttpSession session = request.getSession();
            session.setAttribute("fail", request.getParameter("fail"));
            session.setAttribute("quiet", request.getParameter("quiet"));
            SESSIONS.put(request.getParameter("name"), session);
            if (request.getParameter("seconds") != null) {
                session.setMaxInactiveInterval(Integer.parseInt(request.getParameter("seconds")));
            }
            return "";
        }

        public String bean() {
            return bean.id();
        }

        public String kick(HttpServletRequest request) {
            String before = request.getParameter("unbound") == null ? bean.id() : "";
            for (String name : request.getParameterValues("name")) {
                SESSIONS.remove(name).invalidate();
            }
            return (before + " " + bean.id()).strip();
        }

        public String hold() {
            String before = bean.id();
            Gates.waitAt("inFlight");
            return before + " " + bean.id();
        }

        public void clear(HttpServletRequest request) {
            Collections.list(request.getSession().getAttributeNames()).forEach(request.getSession()::removeAttribute);
        }
    }
}
