package dev.graft.it.servers;

import dev.graft.it.app.*;
import jakarta.enterprise.context.*;
import jakarta.enterprise.event.Observes;
import jakarta.inject.*;
import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import java.io.IOException;

/** Two copies of it, /home and /guest, pass requests to each other. Each visit notes the beans that it sees. */
public final class ReentryApp {
    private ReentryApp() {}

    @ApplicationScoped
    public static class Census {
        void began(@Observes @Initialized(RequestScoped.class) HttpServletRequest request) {
            if (request.getHeader("Mark") != null) {
                Journal.note("began " + request.getHeader("Mark"));
            }
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        @Inject
        Scoped.PerRequest bean;

        public void visit(HttpServletRequest request) {
            Object earlier = request.getAttribute("visits");
            request.setAttribute(
                    "visits",
                    (earlier == null ? "" : earlier + "\n")
                            + getServletContext().getContextPath() + " " + bean.id());
        }

        public Object last(HttpServletRequest request) {
            visit(request);
            return request.getAttribute("visits");
        }

        private void include(String context, String action, HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            getServletContext()
                    .getContext(context)
                    .getRequestDispatcher("/do/" + action)
                    .include(request, response);
        }

        public Object twice(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            visit(request);
            include("/guest", "visit", request, response);
            include("/guest", "back", request, response);
            return last(request);
        }

        public void back(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            visit(request);
            include("/home", "visit", request, response);
            visit(request);
        }

        public void later(HttpServletRequest request) {
            visit(request);
            request.startAsync().dispatch("/do/last");
        }

        public void fail(HttpServletRequest request) {
            visit(request);
            throw new IllegalStateException("asked to fail");
        }
    }
}
