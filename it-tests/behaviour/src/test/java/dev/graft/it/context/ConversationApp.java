package dev.graft.it.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BusyConversationException;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.NonexistentConversationException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/** Begins, uses and ends conversations. */
public final class ConversationApp {
    private ConversationApp() {}

    @ApplicationScoped
    public static class Events {
        void ended(@Observes @Destroyed(ConversationScoped.class) String id) {
            Journal.note("@Destroyed conversation " + id);
        }
    }

    /** Stands ahead of the conversation filter, where that is mapped. */
    public static class Earlier implements Filter {
        @Inject
        Scoped.PerConversation bean;

        @Inject
        Conversation conversation;

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            Journal.note("before the filter: " + Actions.attempt(bean::id) + " "
                    + Actions.attempt(conversation::isTransient));
            try {
                chain.doFilter(request, response);
            } catch (NonexistentConversationException | BusyConversationException e) {
                response.getWriter().print(e.getClass().getSimpleName() + " transient=" + conversation.isTransient());
            }
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Conversation conversation;

        @Inject
        Scoped.PerConversation bean;

        public String nothing() {
            return "nothing";
        }

        public String show() {
            return conversation.getId() + " " + bean.id();
        }

        public String begin(HttpServletRequest request) {
            bean.id();
            if (request.getParameter("id") == null) {
                conversation.begin();
            } else {
                conversation.begin(request.getParameter("id"));
            }
            if (request.getParameter("timeout") != null) {
                conversation.setTimeout(Long.parseLong(request.getParameter("timeout")));
            }
            return show();
        }

        public String tryBegin(HttpServletRequest request) {
            return attempt(() -> begin(request));
        }

        public String end() {
            return attempt(() -> {
                conversation.end();
                return show();
            });
        }

        public String twice() {
            return attempt(bean::id) + " transient=" + conversation.isTransient();
        }

        public String message() {
            try {
                return bean.id();
            } catch (NonexistentConversationException e) {
                return e.getMessage();
            }
        }

        public long timeout() {
            return conversation.getTimeout();
        }

        public String hold(HttpServletRequest request) {
            bean.id();
            Gates.waitAt(request.getParameter("gate"));
            return show();
        }

        public String encoding(HttpServletRequest request) throws IOException {
            request.setCharacterEncoding("UTF-8");
            return show() + " " + request.getParameter("city");
        }

        public String body(HttpServletRequest request) throws IOException {
            return new String(request.getInputStream().readAllBytes(), UTF_8) + " " + show();
        }

        public String logout(HttpServletRequest request) {
            request.getSession().invalidate();
            return attempt(bean::id);
        }
    }
}
