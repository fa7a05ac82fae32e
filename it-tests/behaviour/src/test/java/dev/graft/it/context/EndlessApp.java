package dev.graft.it.context;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.Semaphore;

/** Has requests that never end, with a thread and without one. */
@WebServlet(value = "/do/*", asyncSupported = true)
public class EndlessApp extends Actions {
    @Inject
    Scoped.PerApplication application;

    @Inject
    Scoped.Ids ids;

    public String application() {
        return application.id();
    }

    public void block() {
        ids.all();
        Journal.note("blocked");
        new Semaphore(0).acquireUninterruptibly();
    }

    public void park(HttpServletRequest request) {
        ids.all();
        request.startAsync().setTimeout(0);
        Journal.note("parked");
    }
}
