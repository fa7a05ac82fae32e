package dev.graft.it.persistence;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Actions;
import dev.graft.it.persistence.TransactionApp.In;
import dev.graft.it.persistence.TransactionApp.Notes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.UserTransaction;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Transactions that are left open on a thread. */
final class LeftoversApp {
    private LeftoversApp() {}

    public record Rumour() {}

    @ApplicationScoped
    public static class Forgetful {
        void hear(@ObservesAsync Rumour event, UserTransaction user, Notes notes) throws Exception {
            user.begin();
            notes.add("forgotten");
        }
    }

    @WebServlet(value = "/leftovers/*", asyncSupported = true)
    public static class Do extends Actions {
        @Inject
        In in;

        @Inject
        Notes notes;

        @Inject
        UserTransaction user;

        @Inject
        Event<Rumour> events;

        private Object forget() throws Exception {
            user.begin();
            notes.add("forgotten");
            return "";
        }

        public void leave(HttpServletRequest request) throws Exception {
            switch (request.getQueryString()) {
                case "dispatch" -> forget();
                case "error" -> throw new IllegalStateException("asked to fail" + forget());
                case "observer" ->
                    events.fireAsync(new Rumour()).toCompletableFuture().join();
                case "nested" -> in.required(() -> in.notSupported(this::forget));
                default -> {
                    AsyncContext async = request.startAsync();
                    async.start(() -> {
                        attempt(this::forget);
                        async.complete();
                    });
                }
            }
        }

        public Object captured() throws Exception {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            Callable<Object> task = CapturedContexts.capture().wrap(() -> {
                notes.add("kept");
                return "";
            });
            try {
                pool.submit(() -> in.required(task)).get();
                return notes.take();
            } finally {
                pool.shutdown();
            }
        }
    }
}
