package dev.graft.it.context;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Has requests that do not end until a test has asked several times whether they have. */
public final class LingeringApp {
    private static final Semaphore QUESTIONS = new Semaphore(0);

    private LingeringApp() {}

    @WebListener
    public static class Questions implements ServletRequestListener {
        @Override
        public void requestInitialized(ServletRequestEvent event) {
            if ("busy".equals(((HttpServletRequest) event.getServletRequest()).getQueryString())) {
                QUESTIONS.release();
            }
        }
    }

    @RequestScoped
    public static class Lingering {
        public void use() {}

        @PreDestroy
        void destroyed() {
            QUESTIONS.drainPermits();
            Journal.note("ending");
            Actions.attempt(() -> QUESTIONS.tryAcquire(5, 60, TimeUnit.SECONDS));
            Journal.note("ended");
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        @Inject
        Lingering bean;

        public void now() {
            bean.use();
        }

        public void later(HttpServletRequest request) {
            bean.use();
            AsyncContext async = request.startAsync();
            async.start(async::complete);
        }
    }
}
