package dev.graft.it.persistence;

import dev.graft.it.app.Actions;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.sql.DataSource;

/** JTA and data sources as resources, and by name. */
final class TransactionResourcesApp {
    private TransactionResourcesApp() {}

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

    @WebServlet("/resources/*")
    public static class Do extends Actions {
        @Inject
        TransactionManager manager;

        @Inject
        Resourceful resourceful;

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
    }
}
