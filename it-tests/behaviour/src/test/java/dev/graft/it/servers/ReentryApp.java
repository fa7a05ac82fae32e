package dev.graft.it.servers;

import dev.graft.it.app.*;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.*;
import jakarta.enterprise.event.Observes;
import jakarta.inject.*;
import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.*;
import java.util.concurrent.*;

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

    @RequestScoped
    public static class Leaver {
        @Inject
        Scoped.PerSession session;

        @Inject
        HttpServletRequest request;

        String session() {
            return session.id();
        }

        @PreDestroy
        void leave() {
            Journal.note("left " + request.getHeader("Mark") + " with " + session.id());
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        @Inject
        Scoped.PerRequest bean;

        @Inject
        Leaver leaver;

        /** Includes the guest as if behind a filter that wraps the request. */
        public String wrapped(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            String own = leaver.session();
            include("/guest", "stay", new HttpServletRequestWrapper(request), response);
            return own + "\n" + request.getAttribute("guest");
        }

        public void stay(HttpServletRequest request) {
            request.setAttribute("guest", leaver.session());
        }

        /** Renders a page as a mailer does: on a thread of its own, with a request that the server does not know. */
        public Object madeUp() throws InterruptedException, ExecutionException {
            HttpServletRequest request = madeUp(HttpServletRequest.class);
            FutureTask<Object> render = new FutureTask<>(() -> {
                getServletContext()
                        .getRequestDispatcher("/do/visit")
                        .include(request, madeUp(HttpServletResponse.class));
                return request.getAttribute("visits");
            });
            new Thread(render).start();
            return render.get();
        }

        private <T> T madeUp(Class<T> type) {
            Map<Object, Object> attributes = new HashMap<>();
            return type.cast(Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {type},
                    (proxy, method, arguments) -> switch (method.getName()) {
                        case "getAttribute" -> attributes.get(arguments[0]);
                        case "setAttribute" -> attributes.put(arguments[0], arguments[1]);
                        case "getServletContext" -> getServletContext();
                        case "getDispatcherType" -> DispatcherType.REQUEST;
                        default -> method.getReturnType() == boolean.class ? false : null;
                    }));
        }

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
