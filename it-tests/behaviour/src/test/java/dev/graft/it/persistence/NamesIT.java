package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.SharedServer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** JNDI names that an add-on publishes, in two applications of one server. */
@OnEveryServer
class NamesIT {
    private static final List<String> PLACES = List.of("comp/env", "module", "app", "global");
    private static final String DEFINITION = """
            @DataSourceDefinition(name = "java:%s", className = "org.h2.Driver", url = "jdbc:h2:mem:%s")
            """;
    private static final String SERVLET = """
            @WebServlet("/do/*") public class Lookups extends dev.graft.it.app.Actions {
                public String url(jakarta.servlet.http.HttpServletRequest request) {
                    return attempt(() -> {
                        DataSource found = javax.naming.InitialContext.doLookup("java:" + request.getQueryString());
                        try (java.sql.Connection connection = found.getConnection()) { return connection.getMetaData().getURL(); }
                    });
                }
                public boolean manager() throws Exception {
                    return javax.naming.InitialContext.doLookup("java:comp/BeanManager")
                            .equals(jakarta.enterprise.inject.spi.CDI.current().getBeanManager());
                }
            }""";

    private static Browser deploy(String name) {
        StringBuilder source = new StringBuilder(DEFINITION.formatted("global/only/" + name, name));
        PLACES.forEach(place -> source.append(DEFINITION.formatted(place + "/both", name)));
        return new Browser(SharedServer.get()
                .deploy(Persistent.withSources(
                        Persistent.with(Persistent.war(name), PersistenceJars.H2), source + SERVLET)));
    }

    @Test
    void eachApplicationHasItsOwnNamesInEveryPlace() {
        Browser east = deploy("east");
        try {
            Browser west = deploy("west");
            try {
                for (String place : PLACES) {
                    assertThat(east.get("do/url?" + place + "/both")).as(place).isEqualTo("jdbc:h2:mem:east");
                    assertThat(west.get("do/url?" + place + "/both")).as(place).isEqualTo("jdbc:h2:mem:west");
                }
                assertThat(east.get("do/url?global/only/west")).isEqualTo("NameNotFoundException");
                assertThat(List.of(east.get("do/manager"), west.get("do/manager")))
                        .as("whether each finds its own bean manager")
                        .containsOnly("true");
            } finally {
                SharedServer.get().undeploy("west");
            }
            assertThat(east.get("do/url?app/both")).isEqualTo("jdbc:h2:mem:east");
        } finally {
            SharedServer.get().undeploy("east");
        }
    }
}
