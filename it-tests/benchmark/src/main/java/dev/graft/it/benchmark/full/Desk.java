package dev.graft.it.benchmark.full;

import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

@Stateless
@DataSourceDefinition(
        name = "java:app/notes",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:notes;DB_CLOSE_DELAY=-1")
public class Desk {
    @PersistenceContext
    @SuppressWarnings("NullAway.Init")
    EntityManager notes;

    public long store() {
        Note note = new Note();
        notes.persist(note);
        return note.id;
    }

    public int inTransaction(int value) {
        return value + 1;
    }

    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    public int withoutTransaction(int value) {
        return value + 1;
    }
}
