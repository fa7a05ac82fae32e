package dev.graft.it.boot;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.event.Startup;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Classes that each keep an application from starting. */
public final class BrokenApps {
    private BrokenApps() {}

    public interface Payment {}

    @Dependent
    public static class Card implements Payment {}

    @Dependent
    public static class Cash implements Payment {}

    @ApplicationScoped
    public static class Checkout {
        @Inject
        Payment payment;
    }

    @WebServlet("/lazy")
    public static class LazyServlet extends HttpServlet {
        @Inject
        Payment payment;
    }

    @WebListener
    public static class LateRegistration implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            event.getServletContext().addServlet("late", LateServlet.class).addMapping("/late");
        }
    }

    public static class LateServlet extends HttpServlet {
        @Inject
        Payment payment;
    }

    /** Has Weld start its threads, and then fails. */
    @ApplicationScoped
    public static class FailingObserver {
        void start(@Observes Startup startup, Event<String> events) {
            events.fireAsync("wake up").toCompletableFuture().join();
            throw new IllegalStateException("no database");
        }

        void hear(@ObservesAsync String event) {}
    }

    @WebListener
    public static class FailingListener implements ServletContextListener {
        @Inject
        Event<String> events;

        @Override
        public void contextInitialized(ServletContextEvent event) {
            events.fireAsync("wake up").toCompletableFuture().join();
            throw new IllegalStateException("no database");
        }
    }

    @ApplicationScoped
    public static class Hearing {
        void hear(@ObservesAsync String event) {}
    }

    @WebServlet("/threads")
    public static class Threads extends HttpServlet {
        @Inject
        Scoped.PerRequest bean;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().println(bean.id());
            Thread.getAllStackTraces()
                    .keySet()
                    .forEach(
                            thread -> Actions.attempt(() -> response.getWriter().append(thread.getName() + "\n")));
        }
    }
}
