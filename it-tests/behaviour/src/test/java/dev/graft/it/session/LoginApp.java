package dev.graft.it.session;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Moves the attributes of a session in the ways that login code does. */
public final class LoginApp {
    private LoginApp() {}

    @ApplicationScoped
    public static class Census {
        void began(@Observes @Initialized(SessionScoped.class) HttpSession session) {
            Journal.note("began " + session.getId());
        }

        void ended(@Observes @Destroyed(SessionScoped.class) HttpSession session) {
            Journal.note("ended " + session.getId());
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        private volatile Map<String, Object> setAside = Map.of();

        @Inject
        Scoped.PerSession bean;

        @Inject
        Scoped.PerConversation inConversation;

        @Inject
        Conversation conversation;

        @Inject
        HttpSession injected;

        private static Map<String, Object> attributesOf(HttpSession session) {
            Map<String, Object> attributes = new HashMap<>();
            Collections.list(session.getAttributeNames())
                    .forEach(name -> attributes.put(name, session.getAttribute(name)));
            return attributes;
        }

        private void countIf(HttpServletRequest request, String moment) {
            if (request.getParameter(moment) != null) {
                bean.increment();
            }
        }

        public String count() {
            return bean.id() + " " + bean.increment();
        }

        public int converse() {
            if (conversation.isTransient()) {
                conversation.begin();
            }
            return inConversation.increment();
        }

        public void endConversation() {
            conversation.end();
        }

        public boolean login(HttpServletRequest request) {
            countIf(request, "before");
            Map<String, Object> attributes = attributesOf(request.getSession());
            request.getSession().invalidate();
            HttpSession next = request.getSession();
            countIf(request, "between");
            attributes.forEach(next::setAttribute);
            countIf(request, "after");
            return injected.getId().equals(next.getId());
        }

        public void takeOutAndPutBack(HttpServletRequest request) {
            HttpSession session = request.getSession();
            Map<String, Object> attributes = attributesOf(session);
            attributes.keySet().forEach(session::removeAttribute);
            attributes.forEach(session::setAttribute);
        }

        public void logout(HttpServletRequest request) {
            setAside = attributesOf(request.getSession());
            request.getSession().invalidate();
            request.getSession();
        }

        public void restore(HttpServletRequest request) {
            setAside.forEach(request.getSession()::setAttribute);
        }
    }
}
