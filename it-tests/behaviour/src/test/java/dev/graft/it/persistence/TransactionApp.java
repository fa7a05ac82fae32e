package dev.graft.it.persistence;

import dev.graft.it.app.Actions;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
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

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Notes notes;

        @Inject
        TransactionManager manager;

        public Object notes() {
            return notes.take();
        }

        public String status() throws SystemException {
            return String.valueOf(manager.getStatus());
        }
    }
}
