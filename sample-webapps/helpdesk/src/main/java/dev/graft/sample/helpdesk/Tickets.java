package dev.graft.sample.helpdesk;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.security.Principal;
import java.util.List;

/** Each method runs in a transaction. */
@Stateless
@PermitAll
@SuppressWarnings("NullAway.Init")
public class Tickets {
    @PersistenceContext
    EntityManager entities;

    @Inject
    Principal caller;

    public List<Ticket> all() {
        return entities.createQuery("select t from Ticket t order by t.id", Ticket.class)
                .getResultList();
    }

    public void open(String subject) {
        entities.persist(new Ticket(subject, caller.getName()));
    }

    @RolesAllowed(Logins.AGENT)
    public void close(long id) {
        entities.createQuery("delete from Ticket t where t.id = :id")
                .setParameter("id", id)
                .executeUpdate();
    }
}
