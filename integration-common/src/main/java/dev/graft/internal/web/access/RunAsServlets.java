package dev.graft.internal.web.access;

import dev.graft.internal.access.SecurityAnnotations;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import dev.graft.spi.Caller;
import jakarta.annotation.security.RunAs;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Has the servlets with {@code @RunAs} or {@code <run-as>} call beans in that role. A server by itself only notes it. */
public final class RunAsServlets {
    private final Requests requests;
    private final Callers callers;
    private final ClassLoader loader;
    private final boolean readsAnnotations;
    private final Map<String, String> byName = new ConcurrentHashMap<>();
    private final Set<Class<?>> classes = ConcurrentHashMap.newKeySet();
    private volatile boolean ofJspFile;

    RunAsServlets(Requests requests, Callers callers, ClassLoader loader, boolean readsAnnotations) {
        this.requests = requests;
        this.callers = callers;
        this.loader = loader;
        this.readsAnnotations = readsAnnotations;
    }

    /** Call it when all servlets are registered, and before any is made. */
    public void findRoles() {
        for (ServletRegistration servlet :
                requests.servletContext().getServletRegistrations().values()) {
            Class<?> named = servlet.getClassName() == null ? null : Classes.find(servlet.getClassName(), loader);
            Class<?> type = named == null ? null : SecurityAnnotations.classBehind(named);
            // Not every server reads the annotation, and Jetty does so only when it makes the servlet.
            RunAs annotation = type != null && readsAnnotations ? type.getAnnotation(RunAs.class) : null;
            String role =
                    servlet.getRunAsRole() != null || annotation == null ? servlet.getRunAsRole() : annotation.value();
            if (role != null) {
                byName.put(servlet.getName(), role);
                if (type != null) {
                    classes.add(type);
                } else {
                    ofJspFile = true;
                }
            }
        }
    }

    Set<String> names() {
        return new TreeSet<>(byName.keySet());
    }

    /** Whether servlets of an instance's class have to be wrapped. No server tells whose instance it is making. */
    public boolean isNeededFor(Object instance) {
        if (byName.isEmpty() || !(instance instanceof Servlet)) {
            return false;
        }
        // Jetty gives a <jsp-file> its class later: that of its JSP servlet, or of the compiled page.
        return classes.contains(SecurityAnnotations.classBehind(instance.getClass()))
                || (ofJspFile && instance.getClass().getName().matches(".*(JspServlet|_jspx?)"));
    }

    public Servlet wrap(Servlet servlet) {
        return new Wrapper(servlet);
    }

    /** Anything but a wrapper is returned as it is. */
    public static Object unwrap(Object instance) {
        return instance instanceof Wrapper wrapper ? wrapper.servlet : instance;
    }

    private final class Wrapper implements Servlet {
        private final Servlet servlet;
        private volatile @Nullable Caller runAs;
        /** A user who has logged in does not lose the role of all who have. */
        private volatile @Nullable Caller runAsForUser;

        Wrapper(Servlet servlet) {
            this.servlet = servlet;
        }

        @Override
        public void init(ServletConfig config) throws ServletException {
            String role = byName.get(config.getServletName());
            if (role != null) {
                runAs = Caller.of(null, Set.of(role));
                runAsForUser = Caller.of(null, Set.copyOf(List.of(role, Caller.AUTHENTICATED)));
            }
            try (Callers.Entry identity = callers.call(runAs)) {
                servlet.init(config);
            }
        }

        /** The role is noted in the request, where the servlet's async work finds it on any thread. */
        @Override
        public void service(ServletRequest request, ServletResponse response) throws IOException, ServletException {
            RequestState state = requests.current();
            if (state == null) {
                try (Callers.Entry identity = callers.call(runAs)) {
                    servlet.service(request, response);
                }
                return;
            }
            Caller outer = state.runAs();
            state.setRunAs(runAs != null && state.caller().principal() != null ? runAsForUser : runAs);
            try {
                servlet.service(request, response);
            } finally {
                if (!state.isAsync()) {
                    state.setRunAs(outer);
                }
            }
        }

        @Override
        public void destroy() {
            try (Callers.Entry identity = callers.call(runAs)) {
                servlet.destroy();
            }
        }

        @Override
        public ServletConfig getServletConfig() {
            return servlet.getServletConfig();
        }

        @Override
        public String getServletInfo() {
            return servlet.getServletInfo();
        }
    }
}
