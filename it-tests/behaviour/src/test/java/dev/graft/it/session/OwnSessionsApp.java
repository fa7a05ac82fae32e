package dev.graft.it.session;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.Conversation;
import jakarta.inject.Inject;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionBindingEvent;
import jakarta.servlet.http.HttpSessionBindingListener;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps sessions as Spring Session does: a filter wraps the request, and stores what was set in its {@code finally}. */
public final class OwnSessionsApp {
    private OwnSessionsApp() {}

    public static class Store implements Filter {
        private final Map<String, Map<String, byte[]>> stored = new ConcurrentHashMap<>();

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            String id = ((HttpServletRequest) request).getHeader("Session");
            Map<String, byte[]> bytes = stored.computeIfAbsent(id, key -> new ConcurrentHashMap<>());
            Map<String, Object> attributes = new HashMap<>();
            bytes.forEach((name, value) -> attributes.put(name, Bytes.read(value)));
            Set<String> set = new HashSet<>();
            AtomicBoolean invalid = new AtomicBoolean();
            InvocationHandler session = (proxy, method, arguments) -> {
                if (invalid.get() && !method.getName().equals("getId")) {
                    throw new IllegalStateException("invalid");
                }
                return switch (method.getName()) {
                    case "getId" -> id;
                    case "getAttribute" -> attributes.get((String) arguments[0]);
                    case "getAttributeNames" -> Collections.enumeration(attributes.keySet());
                    case "setAttribute" -> {
                        set.add((String) arguments[0]);
                        yield attributes.put((String) arguments[0], arguments[1]);
                    }
                    case "invalidate" -> invalid.getAndSet(true);
                    default -> throw new UnsupportedOperationException(method.getName());
                };
            };
            try {
                chain.doFilter(
                        new HttpServletRequestWrapper((HttpServletRequest) request) {
                            @Override
                            public HttpSession getSession() {
                                return getSession(true);
                            }

                            @Override
                            public HttpSession getSession(boolean create) {
                                // A new facade each time.
                                return (HttpSession) Proxy.newProxyInstance(
                                        getClass().getClassLoader(), new Class<?>[] {HttpSession.class}, session);
                            }
                        },
                        response);
            } finally {
                if (invalid.get()) {
                    stored.remove(id);
                } else {
                    set.forEach(name -> bytes.put(name, Bytes.write(attributes.get(name))));
                }
            }
        }
    }

    /** Keeps the objects themselves in one session for all, and tells them nothing. A new one follows an invalid one. */
    public static class Silent implements Filter {
        private volatile HttpSession current = create();

        /** Whether it tells an attribute that it has been bound, after all. */
        private volatile boolean tells;

        private HttpSession create() {
            String id = UUID.randomUUID().toString();
            Map<String, Object> attributes = new ConcurrentHashMap<>();
            return (HttpSession) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {HttpSession.class}, (proxy, method, arguments) -> {
                        if (proxy != current && !method.getName().equals("getId")) {
                            throw new IllegalStateException("invalid");
                        }
                        return switch (method.getName()) {
                            case "getId" -> id;
                            case "getAttribute" -> attributes.get((String) arguments[0]);
                            case "getAttributeNames" -> Collections.enumeration(attributes.keySet());
                            case "setAttribute" -> {
                                attributes.put((String) arguments[0], arguments[1]);
                                if (tells && arguments[1] instanceof HttpSessionBindingListener value) {
                                    value.valueBound(new HttpSessionBindingEvent(current, (String) arguments[0]));
                                }
                                yield null;
                            }
                            case "invalidate" -> {
                                current = create();
                                yield null;
                            }
                            default -> throw new UnsupportedOperationException(method.getName());
                        };
                    });
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            tells = Boolean.parseBoolean(((HttpServletRequest) request).getHeader("Tell"));
            HttpSession first = current;
            chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public HttpSession getSession(boolean create) {
                            return "/hold".equals(getPathInfo()) ? first : current;
                        }
                    },
                    response);
        }
    }

    /** Inside the store's filter, and changes the bean on the way in and on the way out. */
    public static class Inner implements Filter {
        @Inject
        Scoped.PerSession bean;

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            bean.increment();
            chain.doFilter(request, response);
            bean.increment();
        }
    }

    /** Outside the store's filter. */
    public static class Outer implements Filter {
        @Inject
        Scoped.PerSession bean;

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            String before = bean.id();
            chain.doFilter(request, response);
            Journal.note("outside saw " + before + " " + bean.id());
        }
    }

    @WebServlet({"/do/*", "/inner/*", "/outer/*", "/silent/*"})
    public static class Do extends Actions {
        @Inject
        Scoped.PerSession bean;

        @Inject
        Scoped.PerConversation inConversation;

        @Inject
        Conversation conversation;

        public String count() {
            return bean.id() + " " + bean.increment();
        }

        public int converse() {
            if (conversation.isTransient()) {
                conversation.begin();
            }
            return inConversation.increment();
        }

        public void hold(HttpServletRequest request) {
            bean.id();
            Gates.waitAt(request.getParameter("gate"));
        }

        public int login(HttpServletRequest request) {
            int count = request.getParameter("withoutBean") == null ? bean.increment() : 0;
            Object beans = request.getSession(true).getAttribute("dev.graft.beans");
            request.getSession(true).invalidate();
            if (request.getParameter("gate") != null) {
                Gates.waitAt(request.getParameter("gate"));
            }

            request.getSession(true).setAttribute("dev.graft.beans", beans);
            return count;
        }

        public String logout(HttpServletRequest request) {
            String id = bean.id();
            request.getSession().invalidate();
            return id;
        }
    }
}
