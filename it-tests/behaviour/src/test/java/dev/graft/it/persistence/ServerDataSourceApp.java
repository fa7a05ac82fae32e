package dev.graft.it.persistence;

import dev.graft.it.app.Actions;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.UserTransaction;
import java.sql.Connection;
import javax.naming.InitialContext;
import javax.sql.DataSource;

/** Reaches one data source of the server in four ways. */
public final class ServerDataSourceApp {
    private ServerDataSourceApp() {}

    @Entity(name = "Note")
    public static class Note {
        @Id
        String text = "entity";
    }

    @Dependent
    public static class Holder {
        @Resource(name = "jdbc/notes")
        DataSource database;
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Resource(name = "jdbc/notes")
        DataSource database;

        @PersistenceContext
        EntityManager manager;

        @Inject
        Holder bean;

        @Inject
        UserTransaction user;

        public Object write(HttpServletRequest request) throws Exception {
            user.begin();
            Sql.run(database, "insert into Note values('servlet')");
            Sql.run(bean.database, "insert into Note values('bean')");
            Sql.run(InitialContext.doLookup("java:comp/env/jdbc/notes"), "insert into Note values('lookup')");
            manager.persist(new Note());
            manager.flush();
            if (request.getQueryString().equals("commit")) {
                user.commit();
            } else {
                user.rollback();
            }
            return Sql.column(database, "select text from Note order by text");
        }

        public String early() throws Exception {
            try (Connection connection = database.getConnection()) {
                user.begin();
                try {
                    return attempt(() -> Sql.column(connection, "select 1"));
                } finally {
                    user.rollback();
                }
            }
        }
    }
}
