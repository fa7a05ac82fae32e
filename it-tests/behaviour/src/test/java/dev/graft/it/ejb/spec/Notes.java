package dev.graft.it.ejb.spec;

import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** Writes and reads {@link Note}s. */
@Stateless
@DataSourceDefinition(
        name = "java:app/notes",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:notes;DB_CLOSE_DELAY=-1",
        user = "sa",
        password = "sa")
public class Notes {
    @PersistenceContext
    EntityManager entities;

    public void write(String text) {
        entities.persist(new Note(text));
    }

    public boolean manages(Note note) {
        return entities.contains(note);
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
    public boolean has(String text) {
        return !entities.createQuery("select n from Note n where n.text = :text", Note.class)
                .setParameter("text", text)
                .getResultList()
                .isEmpty();
    }
}
