package dev.graft.it.component;

import dev.graft.it.app.Journal;
import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSessionListener;
import java.io.IOException;

/** Every kind of component, registered in every way. */
public final class ComponentApp {
    private ComponentApp() {}

    abstract static class BaseServlet extends Injected implements Servlet {
        @Resource(name = "greeting")
        String resource;

        @Override
        String resource() {
            return resource;
        }

        private transient ServletConfig config;

        BaseServlet(Scoped.Tool tool) {
            super(tool);
        }

        @Override
        public void init(ServletConfig given) {
            config = given;
        }

        @Override
        public ServletConfig getServletConfig() {
            return config;
        }

        @Override
        public void service(ServletRequest request, ServletResponse response) throws IOException, ServletException {
            response.getWriter().print("served");
        }

        @Override
        public String getServletInfo() {
            return "";
        }

        @Override
        public void destroy() {
            Journal.note("destroy() with " + byField.id().replaceFirst(":.*", ""));
        }
    }

    abstract static class BaseFilter extends Injected implements Filter {
        @Resource(name = "greeting")
        String resource;

        @Override
        String resource() {
            return resource;
        }

        BaseFilter(Scoped.Tool tool) {
            super(tool);
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            chain.doFilter(request, response);
        }
    }

    /** Of two kinds, which Tomcat destroys once for each. */
    abstract static class BaseListener extends Injected implements ServletRequestListener, HttpSessionListener {
        @Resource(name = "greeting")
        String resource;

        @Override
        String resource() {
            return resource;
        }

        BaseListener(Scoped.Tool tool) {
            super(tool);
        }

        @Override
        public void requestInitialized(ServletRequestEvent event) {}
    }

    @Logged
    public static class DeclaredServlet extends BaseServlet {
        @Inject
        DeclaredServlet(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    public static class AddedServlet extends BaseServlet {
        @Inject
        AddedServlet(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    public static class DeclaredFilter extends BaseFilter {
        @Inject
        DeclaredFilter(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    @WebFilter("/annotated")
    public static class AnnotatedFilter extends BaseFilter {
        @Inject
        AnnotatedFilter(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    public static class AddedFilter extends BaseFilter {
        @Inject
        AddedFilter(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    public static class DeclaredListener extends BaseListener {
        @Inject
        DeclaredListener(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    @WebListener
    public static class AnnotatedListener extends BaseListener {
        @Inject
        AnnotatedListener(Scoped.Tool tool) {
            super(tool);
        }
    }

    /** Jetty calls the constructor without parameters before Graft hears of a listener that is added in code. */
    @Logged
    public static class AddedListener extends BaseListener {
        public AddedListener() {
            super(null);
        }

        @Inject
        AddedListener(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    public static class TldListener extends BaseListener {
        public TldListener() {
            super(null);
        }

        @Inject
        TldListener(Scoped.Tool tool) {
            super(tool);
        }
    }

    @Logged
    public static class CreatedAsyncListener extends Injected implements AsyncListener {
        @Resource(name = "greeting")
        String resource;

        @Override
        String resource() {
            return resource;
        }

        @Inject
        CreatedAsyncListener(Scoped.Tool tool) {
            super(tool);
        }

        @Override
        public void onComplete(AsyncEvent event) {}

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }

    @Logged
    @WebServlet(value = "/annotated")
    public static class AnnotatedServlet extends HttpServlet {
        @Inject
        AnnotatedServlet(Scoped.Tool tool) {
            Journal.note("constructed AnnotatedServlet with " + tool.id());
        }

        @Override
        public void service(ServletRequest request, ServletResponse response) throws IOException {
            response.getWriter().print("served");
        }
    }

    @WebServlet(value = "/async", asyncSupported = true)
    public static class Async extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException {
            AsyncContext async = request.startAsync();
            async.addListener(async.createListener(CreatedAsyncListener.class));
            async.start(async::complete);
        }
    }

    /** Has only what the server's own constructor call allows, and callbacks that web.xml names. */
    public static class Plain extends HttpServlet {
        @Inject
        Scoped.Tool tool;

        String target;

        @PostConstruct
        void annotated() {
            Journal.note("Plain is ready with " + target);
        }

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(tool.id());
        }
    }

    /** Registered as an object. */
    public static class Given extends HttpServlet implements Filter, ServletRequestListener {
        @Inject
        Scoped.PerApplication bean;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter()
                    .print(request.getAttribute("listener") + " " + request.getAttribute("filter") + " " + bean.id());
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            request.setAttribute("filter", bean.id());
            chain.doFilter(request, response);
        }

        @Override
        public void requestInitialized(ServletRequestEvent event) {
            event.getServletRequest().setAttribute("listener", bean.id());
        }
    }

    @WebListener
    public static class Registrations implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            ServletContext context = event.getServletContext();
            context.addServlet("added", AddedServlet.class).addMapping("/added");
            context.addFilter("added", AddedFilter.class).addMappingForUrlPatterns(null, true, "/added");
            context.addListener(AddedListener.class);
            context.addServlet("given", new Given()).addMapping("/given");
            context.addFilter("given", new Given()).addMappingForUrlPatterns(null, true, "/given");
            context.addListener(new Given());
        }
    }
}
