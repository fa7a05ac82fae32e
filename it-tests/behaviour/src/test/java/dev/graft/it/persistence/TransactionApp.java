package dev.graft.it.persistence;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Tracked;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Stereotype;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import jakarta.transaction.TransactionalException;
import jakarta.transaction.UserTransaction;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.sql.DataSource;

/** Uses JTA and one data source, and no JPA. */
@DataSourceDefinition(
        name = "java:app/jdbc/notes",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:${notes.name:notes}",
        minPoolSize = 1)
@DataSourceDefinition(
        name = "jdbc/apart",
        className = "org.h2.Driver",
        url = "jdbc:h2:mem:notes",
        transactional = false)
@DataSourceDefinition(name = "jdbc/first", className = "org.h2.Driver", url = "jdbc:h2:mem:notes")
@DataSourceDefinition(name = "jdbc/second", className = "org.h2.Driver", url = "jdbc:h2:mem:notes")
public final class TransactionApp {
    private TransactionApp() {}

    @ApplicationScoped
    public static class Notes {
        @Resource(lookup = "java:app/jdbc/notes")
        DataSource database;

        void create(@Observes Startup startup) {
            Sql.run(database, "create table note(text varchar(100))");
        }

        public void add(String text) {
            Sql.run(database, "insert into note values('" + text + "')");
        }

        /** What has been committed since the last call. */
        public List<String> take() {
            return Sql.column(database, "select text from old table (delete from note) order by text");
        }
    }

    @ApplicationScoped
    @Transactional
    public static class In {
        public Object required(Callable<?> work) throws Exception {
            return work.call();
        }

        @Transactional(TxType.REQUIRES_NEW)
        public Object requiresNew(Callable<?> work) throws Exception {
            return work.call();
        }

        @Transactional(TxType.MANDATORY)
        public Object mandatory(Callable<?> work) throws Exception {
            return work.call();
        }

        @Transactional(TxType.SUPPORTS)
        public Object supports(Callable<?> work) throws Exception {
            return work.call();
        }

        @Transactional(TxType.NOT_SUPPORTED)
        public Object notSupported(Callable<?> work) throws Exception {
            return work.call();
        }

        @Transactional(TxType.NEVER)
        public Object never(Callable<?> work) throws Exception {
            return work.call();
        }

        @Transactional(
                rollbackOn = IOException.class,
                dontRollbackOn = {IllegalArgumentException.class, FileNotFoundException.class})
        public Object withRules(Callable<?> work) throws Exception {
            return work.call();
        }
    }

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

    @Dependent
    public static class Resourceful {
        @Resource
        UserTransaction user;

        @Resource(lookup = "java:comp/TransactionManager")
        TransactionManager manager;

        @Resource
        TransactionSynchronizationRegistry registry;
    }

    /** Has nothing of CDI but its resources. */
    @WebServlet("/plain")
    public static class Plain extends HttpServlet {
        @Resource
        private UserTransaction user;

        @Resource(lookup = "java:comp/TransactionSynchronizationRegistry")
        private TransactionSynchronizationRegistry registry;

        private TransactionManager manager;

        @Resource(name = "jdbc/apart")
        private DataSource apart;

        @Resource(name = "java:app/jdbc/notes")
        private DataSource notes;

        @Resource(mappedName = "java:app/jdbc/notes")
        private DataSource mapped;

        @Resource(lookup = "java:app/jdbc/notes")
        private DataSource lookedUp;

        @Resource
        void setManager(TransactionManager given) {
            manager = given;
        }

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(Actions.attempt(() -> {
                user.begin();
                Stream.of(notes, mapped, lookedUp)
                        .forEach(each -> Sql.run(each, "insert into note values('enlisted')"));
                Sql.run(apart, "insert into note values('apart')");
                String status = manager.getStatus() + " " + registry.getTransactionStatus();
                user.rollback();
                return status;
            }));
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

    @ApplicationScoped
    public static class Forgetful {
        void hear(@ObservesAsync Happened event, UserTransaction user, Notes notes) throws Exception {
            user.begin();
            notes.add("forgotten");
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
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
        Resourceful resourceful;

        @Inject
        Stereotyped stereotyped;

        @Inject
        PerTransaction perTransaction;

        @Inject
        Event<Happened> events;

        public Object notes() {
            return notes.take();
        }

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

        public String resources() throws Exception {
            resourceful.user.begin();
            String status = resourceful.manager.getStatus() + " " + resourceful.registry.getTransactionStatus();
            resourceful.user.commit();
            return status + " " + manager.getStatus();
        }

        public String jndi() throws Exception {
            InitialContext names = new InitialContext();
            UserTransaction found = (UserTransaction) names.lookup("java:comp/UserTransaction");
            found.begin();
            Sql.run((DataSource) names.lookup("java:app/jdbc/notes"), "insert into note values('enlisted')");
            Sql.run(
                    (DataSource) ((javax.naming.Context) names.lookup("java:comp/env")).lookup("jdbc/apart"),
                    "insert into note values('apart')");
            String status = ((TransactionManager) names.lookup("java:comp/TransactionManager")).getStatus() + " "
                    + ((TransactionSynchronizationRegistry)
                                    names.lookup("java:comp/TransactionSynchronizationRegistry"))
                            .getTransactionStatus();
            found.rollback();
            return status;
        }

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
                    events.fireAsync(new Happened("")).toCompletableFuture().join();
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

        public String status() throws SystemException {
            return String.valueOf(manager.getStatus());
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
