package dev.graft.sample.helpdesk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.test.GraftTest;
import dev.graft.test.TestScopes;
import jakarta.ejb.EJBAccessException;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@GraftTest(emptyDatabase = true, settings = "jakarta.persistence.jdbc.url=jdbc:h2:mem:test")
class TicketsTest {
    @Inject
    Tickets tickets;

    @Test
    void onlyAnAgentClosesATicket(TestScopes scopes) {
        scopes.logIn("ada");
        tickets.open("The printer is on fire");
        Ticket ticket = tickets.all().get(0);
        assertThat(ticket.getAuthor()).isEqualTo("ada");
        assertThatThrownBy(() -> tickets.close(ticket.getId())).isInstanceOf(EJBAccessException.class);

        scopes.logIn("sam", Logins.AGENT);
        tickets.close(ticket.getId());
        assertThat(tickets.all()).isEmpty();
    }
}
