package dev.graft.it.persistence;

import static dev.graft.it.persistence.Persistent.CREATE;
import static dev.graft.it.persistence.Persistent.localUnit;
import static dev.graft.it.persistence.Persistent.property;
import static dev.graft.it.persistence.Persistent.unit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An application that was written without the add-on, and starts all its units by itself. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
@Slow
class OwnUnitsIT {
    private static final String[] SOURCES = {
        "@Entity public class Note { @Id int id; @ManyToOne(fetch = FetchType.LAZY) Note parent; Note parent() { return parent; } }",
        """
        @WebServlet("/use") public class Use extends HttpServlet {
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                String unit = request.getQueryString();
                Map<String, String> given = unit.startsWith("map") ? Map.of("jakarta.persistence.jdbc.url", "jdbc:h2:mem:" + unit + ";DB_CLOSE_DELAY=-1") : Map.of();
                try (EntityManagerFactory factory = Persistence.createEntityManagerFactory(unit, given); EntityManager manager = factory.createEntityManager()) {
                    manager.getTransaction().begin();
                    Note note = new Note();
                    note.id = 1;
                    note.parent = new Note();
                    manager.persist(note.parent);
                    manager.persist(note);
                    manager.getTransaction().commit();
                    manager.clear();
                    factory.getCache().evictAll();
                    response.getWriter().print(manager.createNativeQuery("select lower(database())").getSingleResult()
                            + " " + (manager.find(Note.class, 1).parent() != null));
                }
            }
        }"""
    };

    @ParameterizedTest
    @MethodSource("dev.graft.it.persistence.Provider#current")
    void itStillDeploysAndWorks(Provider provider) {
        String note = "<class>shop.Note</class>";
        String schema = CREATE.replace("\"create\"", "\"drop-and-create\"");
        String url = provider.isHibernate() ? "hibernate.connection.url" : "jakarta.persistence.jdbc.url";
        WebArchive war = Persistent.withUnits(
                Persistent.withSources(provider.war("own-units"), SOURCES),
                unit("map", note, schema)
                        + localUnit("maplocal", note, schema)
                        + unit("url", note, schema + property(url, "jdbc:h2:mem:url"))
                        + localUnit("urllocal", note, schema + property(url, "jdbc:h2:mem:urllocal")));
        long mark = SharedServer.get().process().mark();
        try {
            Browser user = new Browser(SharedServer.get().deploy(war));
            for (String unit : new String[] {"map", "maplocal", "url", "urllocal"}) {
                assertThat(user.get("use?" + unit)).isEqualTo(unit + " true");
            }
            assertThat(SharedServer.get().process().output(mark)).contains("Graft leaves the persistence unit \"map\"");
        } finally {
            SharedServer.get().undeploy("own-units");
        }
    }
}
