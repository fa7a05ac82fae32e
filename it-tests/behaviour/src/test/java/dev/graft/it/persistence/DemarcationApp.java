package dev.graft.it.persistence;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.persistence.TransactionApp.In;
import dev.graft.it.persistence.TransactionApp.Notes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Stereotype;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.transaction.TransactionalException;
import jakarta.transaction.UserTransaction;
import java.lang.annotation.Retention;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import javax.naming.InitialContext;

/** Where transactions begin and end. */
final class DemarcationApp {
    private DemarcationApp() {}

    @Stereotype
    @Transactional
    @ApplicationScoped
    @Retention(RUNTIME)
    public @interface Service {}

    @Service
    public static class Stereotyped {
        @Inject
        TransactionSynchronizationRegistry registry;

        public boolean hasTransaction() {
            return registry.getTransactionKey() != null;
        }
    }

    @WebServlet("/whole")
    @Transactional
    public static class Whole extends HttpServlet {
        @Inject
        Notes notes;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            addAndMaybeFail(notes, request);
        }
    }

    @WebServlet("/method")
    public static class OneMethod extends HttpServlet {
        @Inject
        Notes notes;

        @Override
        @Transactional
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            addAndMaybeFail(notes, request);
        }
    }

    static void addAndMaybeFail(Notes notes, HttpServletRequest request) {
        notes.add(request.getQueryString());
        if (request.getQueryString().equals("fail")) {
            throw new IllegalStateException("asked to fail");
        }
    }

    @WebServlet("/demarcation/*")
    public static class Do extends Actions {
        @Inject
        In in;

        @Inject
        Notes notes;

        @Inject
        UserTransaction user;

        @Inject
        TransactionManager manager;

        @Inject
        TransactionSynchronizationRegistry registry;

        @Inject
        Stereotyped stereotyped;

        private Object call(String method, Callable<?> work) throws Exception {
            try {
                return In.class.getMethod(method, Callable.class).invoke(in, work);
            } catch (InvocationTargetException e) {
                throw e.getCause() instanceof Exception thrown ? thrown : e;
            }
        }

        private Object seenBy(String method) throws Exception {
            Transaction outer = manager.getTransaction();
            try {
                Object inner = call(method, manager::getTransaction);
                boolean restored = Objects.equals(outer, manager.getTransaction());
                return !restored ? "lost" : inner == null ? "none" : inner.equals(outer) ? "same" : "new";
            } catch (TransactionalException e) {
                return e.getCause().getClass().getSimpleName();
            }
        }

        public String type(HttpServletRequest request) throws Exception {
            return seenBy(request.getQueryString()) + " " + in.required(() -> seenBy(request.getQueryString()));
        }

        public boolean stereotype() {
            return stereotyped.hasTransaction();
        }

        public String userTransactionIn(HttpServletRequest request) {
            return attempt(() -> call(request.getQueryString(), user::getStatus));
        }

        private Object addAndThrow(String className) throws Exception {
            notes.add("kept");
            Throwable thrown = Class.forName(className)
                    .asSubclass(Throwable.class)
                    .getConstructor()
                    .newInstance();
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (Exception) thrown;
        }

        public String thrown(HttpServletRequest request) throws Exception {
            Callable<String> call = () ->
                    attempt(() -> call(request.getParameter("in"), () -> addAndThrow(request.getParameter("type"))));
            return (request.getParameter("caught") == null ? call.call() : in.required(call)) + " " + notes.take();
        }

        public Object independent() {
            attempt(() -> in.required(() -> {
                attempt(() -> in.requiresNew(() -> addAndThrow("java.io.IOException")));
                notes.add("outer");
                throw new IllegalStateException();
            }));
            return notes.take();
        }

        public String twoWithoutXa() {
            return attempt(() -> in.required(() -> {
                        for (String name : List.of("first", "second")) {
                            Sql.run(
                                    InitialContext.doLookup("java:comp/env/jdbc/" + name),
                                    "insert into note values('" + name + "')");
                            Journal.note("wrote to " + name);
                        }
                        return "";
                    }))
                    + " " + notes.take();
        }

        public String failedCommit() {
            return attempt(() -> in.required(() -> {
                        notes.add("lost");
                        registry.registerInterposedSynchronization(new Synchronization() {
                            @Override
                            public void beforeCompletion() {
                                throw new IllegalStateException("no commit");
                            }

                            @Override
                            public void afterCompletion(int status) {}
                        });
                        return "";
                    }))
                    + " " + notes.take();
        }
    }
}
