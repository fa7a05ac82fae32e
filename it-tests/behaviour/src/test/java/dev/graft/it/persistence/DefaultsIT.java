package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An application that names as little as it can, and makes its entity manager in the way of older Jakarta EE. */
@Needs(Needs.Feature.EE11)
@Slow
class DefaultsIT {
    private static final String[] SOURCES = {
        "@Entity public class Own { @Id int id; }",
        "@Qualifier @Retention(RetentionPolicy.RUNTIME) public @interface Other { String value() default \"x\"; }",
        """
        @DataSourceDefinition(name = "java:comp/DefaultDataSource", className = "org.h2.Driver", url = "jdbc:h2:mem:default")
        @Dependent public class Producers { @Produces @PersistenceContext(unitName = "main") EntityManager manager; }""",
        """
        @WebServlet("/show") public class Show extends HttpServlet {
            @Inject EntityManager produced;
            @Inject @Other EntityManager other;
            @Resource DataSource database;
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                response.getWriter().print(
                        dev.graft.it.persistence.Sql.column(database, "select table_name from information_schema.tables where table_schema = 'PUBLIC' order by 1")
                        + " " + produced.createQuery("select o from Own o").getResultList() + " " + other.getMetamodel().getEntities().size());
            }
        }"""
    };

    @ParameterizedTest
    @MethodSource("dev.graft.it.persistence.Provider#current")
    void theDefaultDataSourceAJarFileAScopeAndTheApplicationsOwnProducerAreUsed(Provider provider) {
        WebArchive war = provider.war("defaults", Sql.class)
                .addAsLibrary(ShrinkWrap.create(JavaArchive.class, "model.jar")
                        .merge(Persistent.compile("@Entity public class InJar { @Id int id; }")));
        Persistent.withUnits(
                Persistent.withSources(war, SOURCES),
                Persistent.unit("main", "<jar-file>../lib/model.jar</jar-file>", Persistent.CREATE)
                        + Persistent.unit(
                                "other",
                                "<qualifier>shop.Other</qualifier><scope>jakarta.enterprise.context.RequestScoped</scope><exclude-unlisted-classes/>",
                                Persistent.jdbc("driver", "org.h2.jdbcx.JdbcDataSource")
                                        + Persistent.jdbc("url", "jdbc:h2:mem:other")));
        try {
            assertThat(new Browser(SharedServer.get().deploy(war)).get("show")).isEqualTo("[INJAR, OWN] [] 0");
        } finally {
            SharedServer.get().undeploy("defaults");
        }
    }
}
