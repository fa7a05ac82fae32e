package dev.graft.it.servers;

import dev.graft.it.app.*;
import jakarta.annotation.*;
import jakarta.enterprise.context.*;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.*;
import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import java.io.IOException;

/** Uses each hook of an adapter once. Every {@code greeting} has a default, which is no sign of another container. */
public final class SmokeApp {
    private SmokeApp() {}

    @ApplicationScoped
    public static class Greetings {
        @Produces
        @Named
        static String greeting = "injected";

        void started(@Observes @Initialized(ApplicationScoped.class) ServletContext context) {
            Journal.note("started");
            context.addListener(AddedByClass.class);
        }
    }

    @WebListener
    public static class Declared implements ServletContextListener {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Override
        public void contextInitialized(ServletContextEvent event) {
            Journal.note("declared listener " + greeting);
            ServletContext context = event.getServletContext();
            context.addServlet("given", new GivenServlet()).addMapping("/given");
            context.addFilter("given", new GivenFilter()).addMappingForUrlPatterns(null, true, "/given");
            context.addListener(new GivenListener());
        }
    }

    public static class AddedByClass implements ServletRequestListener {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Override
        public void requestInitialized(ServletRequestEvent event) {
            event.getServletRequest().setAttribute("added", greeting);
        }
    }

    public static class GivenListener implements ServletRequestListener {
        @Inject
        Scoped.PerRequest bean;

        @Override
        public void requestInitialized(ServletRequestEvent event) {
            if (((HttpServletRequest) event.getServletRequest()).getRequestURI().endsWith("/given")) {
                event.getServletRequest().setAttribute("listener", bean.id());
            }
        }
    }

    public static class GivenFilter extends HttpFilter {
        @Inject
        Scoped.PerRequest bean;

        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            request.setAttribute("filter", bean.id());
            chain.doFilter(request, response);
        }
    }

    public static class GivenServlet extends HttpServlet {
        @Inject
        Scoped.PerRequest bean;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter()
                    .print(bean.id() + " " + request.getAttribute("filter") + " " + request.getAttribute("listener"));
        }
    }

    @WebFilter("/greeting")
    public static class DeclaredFilter extends HttpFilter {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            request.setAttribute("filter", greeting);
            chain.doFilter(request, response);
        }
    }

    @WebServlet("/greeting")
    public static class DeclaredServlet extends HttpServlet {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter()
                    .print(greeting + " " + request.getAttribute("filter") + " " + request.getAttribute("added"));
        }
    }

    /** Only Graft can construct it. */
    @Logged
    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        private final Scoped.Ids ids;

        @Inject
        HttpServletRequest injected;

        @Inject
        Do(Scoped.Ids ids) {
            this.ids = ids;
        }

        public String ids() {
            return ids.all();
        }

        public void logout(HttpServletRequest request) {
            request.getSession().invalidate();
        }

        public void later(HttpServletRequest request) {
            request.setAttribute("before", ids.all());
            AsyncContext async = request.startAsync();
            async.start(() -> {
                request.setAttribute("between", ids.all());
                async.dispatch("/do/resumed");
            });
        }

        public String resumed(HttpServletRequest request) {
            return request.getAttribute("before") + "\n" + request.getAttribute("between") + "\n" + ids.all();
        }

        public void stream(HttpServletRequest request, HttpServletResponse response) throws IOException {
            String before = ids.all();
            AsyncContext async = request.startAsync();
            ServletOutputStream out = response.getOutputStream();
            out.setWriteListener(new WriteListener() {
                private boolean written;

                @Override
                public void onWritePossible() throws IOException {
                    if (!written) {
                        written = true;
                        out.print(before + "\n" + ids.all());
                    }
                    if (out.isReady()) {
                        async.complete();
                    }
                }

                @Override
                public void onError(Throwable failure) {
                    async.complete();
                }
            });
        }

        /** As Krazo does. */
        public void forward(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            injected.setAttribute("model", "kept");
            getServletContext()
                    .getRequestDispatcher("/do/view")
                    .forward(
                            request.getParameter("wrapped") == null
                                    ? injected
                                    : new HttpServletRequestWrapper(injected),
                            response);
        }

        public String view(HttpServletRequest request) {
            return request.getAttribute(RequestDispatcher.FORWARD_PATH_INFO) + " " + request.getPathInfo() + " "
                    + injected.getAttribute("model");
        }
    }
}
