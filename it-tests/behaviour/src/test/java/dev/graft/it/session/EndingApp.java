package dev.graft.it.session;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import java.io.Serializable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Has a request whose bean is still being destroyed when the application stops. */
public final class EndingApp {
    private static final CountDownLatch APPLICATION_ENDS = new CountDownLatch(1);

    private EndingApp() {}

    @WebListener
    public static class Stop implements ServletContextListener {
        @Override
        public void contextDestroyed(ServletContextEvent event) {
            Gates.gate("stop").complete(null);
        }
    }

    @RequestScoped
    public static class Slow {
        public void use() {}

        /** Gives a stop that does not wait the time to overtake it. */
        @PreDestroy
        void destroyed() {
            Gates.waitAt("stop");
            Actions.attempt(() -> APPLICATION_ENDS.await(300, TimeUnit.MILLISECONDS));
            Journal.note("request ends");
        }
    }

    @SessionScoped
    public static class Held implements Serializable {
        private static final long serialVersionUID = 1L;

        public void use() {}

        @PreDestroy
        void destroyed() {
            Journal.note("session ends");
        }
    }

    @ApplicationScoped
    public static class Application {
        void ending(@Observes @BeforeDestroyed(ApplicationScoped.class) Object event) {
            Journal.note("application ends");
            APPLICATION_ENDS.countDown();
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Slow slow;

        @Inject
        Held held;

        public void use() {
            slow.use();
            held.use();
        }
    }
}
