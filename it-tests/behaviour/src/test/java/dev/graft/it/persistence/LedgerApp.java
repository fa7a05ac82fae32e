package dev.graft.it.persistence;

import dev.graft.it.app.Actions;
import dev.graft.persistence.UnitsStarting;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.UserTransaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** Runs a script of writes. All its data sources lead to one table, and its pools are small enough to run dry. */
@DataSourceDefinition(name = "jdbc/xa", className = LedgerApp.XA, url = LedgerApp.URL, maxPoolSize = 2)
@DataSourceDefinition(name = "jdbc/xa2", className = LedgerApp.XA, url = LedgerApp.URL, maxPoolSize = 2)
@DataSourceDefinition(name = "jdbc/driver", className = "org.h2.Driver", url = LedgerApp.URL, maxPoolSize = 2)
@DataSourceDefinition(name = "jdbc/driver2", className = "org.h2.Driver", url = LedgerApp.URL, maxPoolSize = 2)
@DataSourceDefinition(name = "jdbc/apart", className = "org.h2.Driver", url = LedgerApp.URL, transactional = false)
public final class LedgerApp {
    static final String URL = "jdbc:h2:mem:ledger";
    static final String XA = "org.h2.jdbcx.JdbcDataSource";

    private LedgerApp() {}

    static DataSource source(String name) throws NamingException {
        return InitialContext.doLookup("java:comp/env/jdbc/" + name);
    }

    @Entity(name = "Entry")
    public static class Entry {
        @Id
        String name;
    }

    @ApplicationScoped
    public static class Schema {
        void create(@Observes UnitsStarting units) throws NamingException {
            Sql.run(source("apart"), "create table Entry(name varchar primary key)");
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        UserTransaction user;

        @Inject
        @Any
        Instance<EntityManagerFactory> factories;

        @PersistenceContext(unitName = "onUrl")
        EntityManager onUrl;

        @PersistenceContext(unitName = "onXa")
        EntityManager onXa;

        /** Answers with "ok" or "failed" for each step. */
        public String run(HttpServletRequest request) throws Exception {
            List<String> outcomes = new ArrayList<>();
            Script script = new Script();
            for (String step : request.getParameter("script").split(",", -1)) {
                String outcome = attempt(() -> script.take(step.split(":", -1)));
                outcomes.add(outcome.equals("ok") ? "ok" : "failed");
            }
            return String.join(",", outcomes);
        }

        public Object takeRows() throws NamingException {
            List<String> rows = Sql.column(source("apart"), "select name from Entry order by name");
            Sql.run(source("apart"), "delete from Entry");
            return rows;
        }

        public String describe(HttpServletRequest request) throws Exception {
            DataSource source = source(request.getParameter("source"));
            Class<?> pool = Class.forName(request.getParameter("pool"));
            try (Connection connection = source.getConnection();
                    Statement early = connection.createStatement()) {
                String facts = labelled(
                        "auto-commit, wraps the pool, unwraps, own connection",
                        connection.getAutoCommit(),
                        source.isWrapperFor(pool),
                        pool.isInstance(source.unwrap(pool)),
                        early.getConnection() == connection);
                user.begin();
                try {
                    return facts + ", early statement=" + attempt(() -> early.execute("select 1"));
                } finally {
                    user.rollback();
                }
            }
        }

        public String refusal() throws Exception {
            user.begin();
            try {
                source("driver").getConnection().close();
                source("driver2").getConnection().close();
                return "accepted";
            } catch (SQLException e) {
                return e.getMessage();
            } finally {
                user.rollback();
            }
        }

        /** The pool must not forget the transaction's connection when another one comes back. */
        public Object closeEarlierConnection() throws Exception {
            Connection earlier = source("driver").getConnection();
            user.begin();
            Sql.run(source("driver"), "insert into Entry values('first')");
            earlier.close();
            Sql.run(source("driver"), "insert into Entry values('second')");
            user.commit();
            return takeRows();
        }

        private final class Script {
            private Connection connection;
            private EntityManager local;

            String take(String[] step) throws Exception {
                switch (step[0]) {
                    case "begin" -> user.begin();
                    case "commit" -> user.commit();
                    case "rollback" -> user.rollback();
                    case "write" -> Sql.run(source(step[1]), insert(step[2]));
                    case "persist" -> unit(step[1]).persist(entry(step[2]));
                    case "flush" -> unit(step[1]).flush();
                    case "open" -> {
                        connection = source(step[1]).getConnection();
                        // This pool has switched it off itself.
                        if (!step[1].equals("manual")) {
                            connection.setAutoCommit(false);
                        }
                    }
                    case "openUnit" -> {
                        local = factories.select(NamedLiteral.of(step[1])).get().createEntityManager();
                        local.getTransaction().begin();
                    }
                    case "throw" -> {
                        try (Connection thrownOut = connection) {
                            throw new IllegalStateException();
                        }
                    }
                    default -> takeLocally(step);
                }
                return "ok";
            }

            private void takeLocally(String[] step) throws SQLException {
                switch (step[0]) {
                    case "add" -> {
                        try (Statement statement = connection.createStatement()) {
                            statement.execute(insert(step[2]));
                        }
                    }
                    case "keep" -> connection.commit();
                    case "undo" -> connection.rollback();
                    case "close" -> connection.close();
                    case "addEntity" -> {
                        local.persist(entry(step[2]));
                        local.flush();
                    }
                    case "keepEntities", "undoEntities" -> {
                        try (EntityManager ending = local) {
                            if (step[0].startsWith("keep")) {
                                ending.getTransaction().commit();
                            } else {
                                ending.getTransaction().rollback();
                            }
                        }
                    }
                    default -> throw new AssertionError(step[0]);
                }
            }

            private EntityManager unit(String name) {
                return name.equals("onUrl") ? onUrl : onXa;
            }
        }

        private static String insert(String name) {
            return "insert into Entry values('" + name + "')";
        }

        private static Entry entry(String name) {
            Entry entry = new Entry();
            entry.name = name;
            return entry;
        }
    }
}
