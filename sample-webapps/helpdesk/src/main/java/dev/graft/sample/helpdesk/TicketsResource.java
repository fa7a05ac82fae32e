package dev.graft.sample.helpdesk;

import jakarta.ejb.EJB;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

/** The tickets as JSON. */
@Path("tickets")
@SuppressWarnings("NullAway.Init")
public class TicketsResource {
    @EJB
    Tickets tickets;

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public List<Ticket> all() {
        return tickets.all();
    }
}
