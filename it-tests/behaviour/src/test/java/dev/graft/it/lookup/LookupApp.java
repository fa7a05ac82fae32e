package dev.graft.it.lookup;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.it.app.Actions;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.security.Principal;
import java.util.concurrent.CompletableFuture;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** Reaches the container and its built-in beans in every way. */
public final class LookupApp {
    private LookupApp() {}

    @Qualifier
    @Retention(RUNTIME)
    public @interface Greeting {}

    @ApplicationScoped
    public static class Resources {
        @Produces
        @Greeting
        @Resource(name = "greeting")
        String produced;

        @Resource(lookup = "java:comp/env/greeting")
        String byLookup;

        @Resource
        BeanManager manager;

        private int bySetter;

        @Resource(name = "answer")
        void setAnswer(int answer) {
            bySetter = answer;
        }

        public String all() {
            return Actions.labelled("by lookup, by setter, has manager", byLookup, bySetter, manager != null);
        }
    }

    @RequestScoped
    public static class Undeclared {
        @Resource(name = "jdbc/missing")
        String value;

        public String value() {
            return value;
        }
    }

    /** Of the widest scope, so it has to find each call's own request. */
    @ApplicationScoped
    public static class BuiltIns {
        @Inject
        HttpServletRequest request;

        @Inject
        HttpSession session;

        @Inject
        ServletContext context;

        @Inject
        Principal principal;

        public String all() {
            return Actions.labelled(
                    "query, path, user, own session",
                    request.getQueryString(),
                    context.getContextPath(),
                    principal.getName(),
                    session.getId().equals(request.getSession().getId()));
        }
    }

    @Named("shop.cart")
    @SessionScoped
    public static class Cart implements Serializable {
        private int size;

        public int getSize() {
            return ++size;
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        BeanManager injected;

        @Inject
        BuiltIns builtIns;

        @Inject
        Cart cart;

        @Inject
        Resources resources;

        @Inject
        Undeclared undeclared;

        @Inject
        @Greeting
        Instance<String> produced;

        private static String describe(Object manager) {
            BeanManager beans = (BeanManager) manager;
            return beans.getClass().getName() + ":"
                    + beans.getBeans("perApplication").size();
        }

        public String manager(HttpServletRequest request) throws NamingException {
            String by = request.getQueryString();
            return describe(
                    switch (by) {
                        case "inject" -> injected;
                        case "current" -> CDI.current().getBeanManager();
                        case "pool" ->
                            CompletableFuture.supplyAsync(() -> CDI.current().getBeanManager())
                                    .join();
                        default ->
                            by.startsWith("java:")
                                    ? new InitialContext().lookup(by)
                                    : getServletContext().getAttribute(by);
                    });
        }

        public String builtIns() {
            return builtIns.all();
        }

        public String login(HttpServletRequest request) throws ServletException {
            request.login("ada", "ada");
            return builtIns.all();
        }

        public String resources() {
            return resources.all() + ", produced=" + produced.get();
        }

        public String undeclared() {
            try {
                return undeclared.value();
            } catch (CreationException e) {
                return e.getMessage();
            }
        }

        public String inactive() {
            return CompletableFuture.supplyAsync(
                            () -> {
                                try {
                                    return cart.getSize() + " items";
                                } catch (ContextNotActiveException e) {
                                    return e.getMessage() + " "
                                            + attempt(() -> injected.getContext(SessionScoped.class));
                                }
                            },
                            task -> new Thread(task, "mailer").start())
                    .join();
        }

        public String write() {
            return attempt(() -> {
                new InitialContext().bind("java:comp/env/intruder", "value");
                return "written";
            });
        }
    }
}
