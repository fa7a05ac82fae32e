package dev.graft.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.security.Secured;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** Every entry point, kind of bean and place of a declaration, tried by nobody, the wrong role and the right one. */
@Slow
@Needs(Needs.Feature.STARTER)
class AccessTableIT {
    static final String SERVERS_LOGIN =
            "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>";
    private static final String MECHANISM = """
            import jakarta.security.enterprise.identitystore.InMemoryIdentityStoreDefinition.Credentials;
            @jakarta.security.enterprise.authentication.mechanism.http.BasicAuthenticationMechanismDefinition
            @jakarta.security.enterprise.identitystore.InMemoryIdentityStoreDefinition({
                @Credentials(callerName = "ada", password = "ada", groups = "member"), @Credentials(callerName = "gus", password = "gus", groups = "guest")})
            public class Logins {}""";

    @Test
    void withTheServersLogin() {
        tryAllCells(TableApplication.war(Cell.all(), SERVERS_LOGIN));
    }

    @Test
    @Needs(Needs.Feature.EE11)
    @Exhaustive
    void withAMechanism() {
        tryAllCells(TableApplication.war(Cell.all(), "", MECHANISM));
    }

    private static void tryAllCells(WebArchive war) {
        try (Server server = Secured.server().start()) {
            URI table = server.deploy(war.addAsLibraries(Wars.files(Starter.librariesWithSoap())));

            assertThat(surprises(table, Cell.all(), Cell::expected)).isEmpty();
        }
    }

    static List<String> surprises(URI table, List<Cell> cells, Function<Cell, String> expected) {
        assertThat(cells).as("the figure in docs/security.md").hasSize(1231);
        List<String> surprises = new ArrayList<>();
        for (Cell cell : cells) {
            String found = new Visit(table, cell).whoGetsIn();
            if (!found.equals(expected.apply(cell))) {
                surprises.add("\n" + cell + ": " + found + ", and not " + expected.apply(cell));
            }
        }

        return surprises;
    }
}
