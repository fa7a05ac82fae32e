package dev.graft.it.persistence;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Tracked;
import dev.graft.it.persistence.TransactionApp.In;
import dev.graft.it.persistence.TransactionApp.Notes;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.UserTransaction;
import java.util.concurrent.locks.LockSupport;

/** The transaction scope, and transactional observers. */
final class TransactionEventsApp {
    private TransactionEventsApp() {}

    @TransactionScoped
    public static class PerTransaction extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "transaction";
        }
    }

    public record Happened(String what) {}

    @RequestScoped
    public static class Observers {
        @Inject
        Notes notes;

        @Inject
        In in;

        void inProgress(@Observes Happened event) {
            Journal.note("in progress");
        }

        void before(@Observes(during = TransactionPhase.BEFORE_COMPLETION) Happened event) {
            Journal.note("before completion");
            notes.add("before");
        }

        void success(
                @Observes(during = TransactionPhase.AFTER_SUCCESS) @Priority(1) Happened event, EventMetadata metadata)
                throws Exception {
            Journal.note("after success of a " + ((Class<?>) metadata.getType()).getSimpleName());
            in.required(() -> {
                notes.add("success");
                return null;
            });
        }

        void failure(@Observes(during = TransactionPhase.AFTER_FAILURE) @Priority(2) Happened event) {
            Journal.note("after failure");
            throw new IllegalStateException("an observer has failed");
        }

        void after(@Observes(during = TransactionPhase.AFTER_COMPLETION) @Priority(3) Happened event) {
            Journal.note("after completion");
        }
    }

    @ApplicationScoped
    public static class Watcher {
        static volatile boolean watching;

        @Inject
        PerTransaction bean;

        void began(@Observes @Initialized(TransactionScoped.class) Object transaction) {
            note("initialized");
        }

        void ending(@Observes @BeforeDestroyed(TransactionScoped.class) Object transaction) {
            note("before destroyed");
        }

        void ended(@Observes @Destroyed(TransactionScoped.class) Object transaction) {
            note("after destroyed");
        }

        private void note(String event) {
            if (watching) {
                Journal.note(event + " " + Actions.attempt(bean::id));
            }
        }
    }

    @WebServlet("/events/*")
    public static class Do extends Actions {
        @Inject
        In in;

        @Inject
        Notes notes;

        @Inject
        UserTransaction user;

        @Inject
        PerTransaction perTransaction;

        @Inject
        Event<Happened> events;

        public String scoped() throws Exception {
            Object inside = in.required(
                    () -> perTransaction.id() + " " + in.requiresNew(perTransaction::id) + " " + perTransaction.id());
            return inside + " " + attempt(perTransaction::id);
        }

        public Object scopeEvents() throws Exception {
            Watcher.watching = true;
            try {
                user.begin();
                user.setRollbackOnly();
                String id = perTransaction.id();
                user.rollback();
                return id;
            } finally {
                Watcher.watching = false;
            }
        }

        public Object fire(HttpServletRequest request) throws Exception {
            String how = request.getQueryString();
            if (!how.equals("without")) {
                user.setTransactionTimeout(how.equals("timeout") ? 1 : 0);
                user.begin();
            }
            if (how.equals("doomed")) {
                user.setRollbackOnly();
            }
            events.fire(new Happened(how));
            while (how.equals("timeout") && user.getStatus() != Status.STATUS_ROLLEDBACK) {
                LockSupport.parkNanos(10_000_000);
            }
            Journal.note("fired");
            attempt(() -> {
                if (how.equals("rollback")) {
                    user.rollback();
                } else {
                    user.commit();
                }
                return "";
            });
            return notes.take();
        }
    }
}
