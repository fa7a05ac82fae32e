package dev.graft.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Wars;
import dev.graft.it.harness.WildFly;
import java.util.List;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** The table on WildFly, to try its expected values. Only the profile {@code wildfly} runs it. */
class WildFlyComparison {
    @Test
    void wildFlyAgreesExceptWhereTheManualSaysOtherwise() {
        List<Cell> cells = Cell.all();
        WebArchive war = TableApplication.war(
                cells, AccessTableIT.SERVERS_LOGIN + Wars.parameter("resteasy.role.based.security", true));
        try (WildFly server = new WildFly(war).start()) {
            assertThat(AccessTableIT.surprises(server.uri("table"), cells, WildFlyComparison::onWildFly))
                    .isEmpty();
        }
    }

    /** docs/security.md lists these differences. */
    private static String onWildFly(Cell cell) {
        boolean sessionBean = cell.kind().isSessionBean();
        if (cell.entry().isRest()) {
            boolean managed = sessionBean && cell.entry() != Entry.REST_LOCATED_BY_NEW;
            // RESTEasy reads only the class of the resource and its method, and a session bean checks the rest.
            boolean unread = cell.place() == Place.SUPERCLASS || cell.place() == Place.EJB_JAR;
            return cell.place() == Place.INTERFACE || (unread && !managed) ? Cell.EVERYONE : cell.expected();
        }
        // Beside a method with a permission, as the endpoint's onError is, one without is denied. A callback has no
        // caller.
        if (cell.entry() == Entry.WEBSOCKET && sessionBean) {
            return Cell.NO_ONE;
        }
        boolean needsCaller =
                sessionBean && cell.place() != Place.WEB_XML && cell.expected().equals(Cell.MEMBERS);
        return cell.entry() == Entry.WEBSOCKET_THAT_CALLS && needsCaller ? Cell.NO_ONE : cell.expected();
    }
}
