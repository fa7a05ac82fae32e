package dev.graft.it.dropin;

import dev.graft.it.app.*;
import dev.graft.it.session.Bytes;
import jakarta.enterprise.context.*;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import java.io.*;
import java.util.stream.*;
import org.jboss.weld.context.*;
import org.jboss.weld.context.bound.BoundSessionContext;
import org.jboss.weld.context.http.*;

public final class HttpContextsApp {
    private HttpContextsApp() {}

    @SessionScoped
    public static class Tabs implements Serializable {
        private static final long serialVersionUID = 1L;

        @Inject
        HttpConversationContext conversations;

        @Inject
        HttpServletRequest request;

        public HttpConversationContext conversations() {
            return conversations;
        }

        public HttpServletRequest request() {
            return request;
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Tabs tabs;

        @Inject
        Conversation conversation;

        @Inject
        Scoped.PerConversation inConversation;

        @Inject
        Scoped.PerRequest inRequest;

        @Inject
        HttpRequestContext requests;

        @Inject
        HttpSessionContext sessions;

        @Inject
        @Http
        SessionContext qualified;

        @Inject
        SessionContext unqualified;

        public String begin() {
            tabs.conversations();
            conversation.begin();
            return inConversation.id();
        }

        public Object list() {
            return tabs.conversations().getConversations().stream()
                    .map(Conversation::getId)
                    .sorted()
                    .toList();
        }

        public void end(HttpServletRequest request) {
            tabs.conversations().getConversation(request.getQueryString()).end();
        }

        public void endAll(HttpServletRequest request) {
            tabs.conversations().destroy(request.getSession());
        }

        public void restore(HttpServletRequest request) {
            HttpSession session = request.getSession();
            session.setAttribute("dev.graft.beans", Bytes.read(Bytes.write(session.getAttribute("dev.graft.beans"))));
        }

        public void forward(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            getServletContext().getRequestDispatcher("/do/list").forward(tabs.request(), response);
        }

        public String show() {
            String id = inRequest.id();
            return labelled(
                    "lists the bean, session valid, qualified is HTTP, unqualified is bound",
                    requests.getAllContextualInstances().stream()
                            .anyMatch(each -> each.getInstance() instanceof Tracked bean
                                    && bean.id().equals(id)),
                    sessions.isActive() && sessions.isValid(),
                    qualified instanceof HttpSessionContext,
                    unqualified instanceof BoundSessionContext);
        }

        public String takeAway(HttpServletRequest request) {
            return Stream.<Runnable>of(
                            requests::deactivate,
                            requests::invalidate,
                            () -> requests.dissociate(request),
                            () -> sessions.associate(request),
                            sessions::activate,
                            () -> tabs.conversations().activate("1"))
                    .map(Do::messageOf)
                    .collect(Collectors.joining("\n"));
        }

        private static String messageOf(Runnable call) {
            try {
                call.run();
                return "allowed";
            } catch (UnsupportedOperationException e) {
                return e.getMessage();
            }
        }
    }
}
