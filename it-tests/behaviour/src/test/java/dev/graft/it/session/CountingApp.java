package dev.graft.it.session;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Counts in a session bean and in a plain attribute, and ends the response before the request. */
public final class CountingApp {
    private CountingApp() {}

    @SessionScoped
    public static class Counter implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int[] count = {0};

        /** Once it has been read, this is written with another capacity. */
        private final Set<String> none = new HashSet<>();

        public int[] count() {
            return count;
        }
    }

    /** A request ends after its filters, and so after any store of theirs. */
    @ApplicationScoped
    public static class Ends {
        void ended(@Observes @Destroyed(RequestScoped.class) HttpServletRequest request) {
            if (request.getAttribute("gate") != null) {
                Journal.note("finished " + request.getAttribute("gate"));
            }
        }
    }

    @WebServlet({"/do/*", "/immediate/*", "/unfiltered/*"})
    public static class Do extends Actions {
        @Inject
        Counter counter;

        @Inject
        Scoped.PerSession tracked;

        private static int plain(HttpSession session) {
            return Objects.requireNonNullElse((Integer) session.getAttribute("plain"), 0);
        }

        private static void holdIfAsked(HttpServletRequest request) {
            if (request.getParameter("gate") != null) {
                request.setAttribute("gate", request.getParameter("gate"));
                Gates.waitAt(request.getParameter("gate"));
            }
        }

        public void add(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
            // Or the next request would wait for this one, on the same connection.
            response.setHeader("Connection", "close");
            String end = request.getParameter("end");
            if (end.equals("include")) {
                counter.count();
                request.getRequestDispatcher("/do/nothing").include(request, response);
            }
            int[] count = counter.count();
            if (end.equals("handed")) {
                response.getWriter().print("first");
            }
            count[0]++;
            request.getSession().setAttribute("plain", plain(request.getSession()) + 1);
            switch (end) {
                case "redirect" -> response.sendRedirect("read");
                case "stream", "include" -> response.getOutputStream().close();
                case "writer", "handed" -> response.getWriter().append("done").close();
                case "long" -> response.getWriter().append("x".repeat(100_000)).close();
                case "length" -> {
                    response.setContentLength(1);
                    response.getOutputStream().write('x');
                    response.flushBuffer();
                }
                default -> throw new IllegalArgumentException(end);
            }
            holdIfAsked(request);
        }

        /** Changes the bean through an object that it has handed out earlier. */
        public void addLate(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            int[] count = counter.count();
            response.flushBuffer();
            request.getRequestDispatcher("/do/nothing").include(request, response);
            count[0]++;
            request.getSession().setAttribute("plain", plain(request.getSession()) + 1);
        }

        public void nothing() {}

        public void format(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.setLocale(Locale.GERMANY);
            response.getWriter().printf("%.1f", 1.5);
        }

        public String read(HttpServletRequest request) {
            String counts = labelled("bean, plain attribute", counter.count()[0], plain(request.getSession()));
            holdIfAsked(request);
            return counts;
        }

        public String count() {
            return tracked.id() + " " + tracked.increment();
        }

        public void logout(HttpServletRequest request) {
            tracked.id();
            request.getSession().invalidate();
        }
    }
}
