package dev.graft.it.tools;

import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Wars;
import dev.graft.it.persistence.Persistent;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** An application that begins its work in each way that there is, and says so. */
final class EagerApp {
    static final String MARK = "eager: ";

    private EagerApp() {}

    static WebArchive war(String jdbcUrl) {
        String say = "System.err.println(\"" + MARK + "\" + getClass().getSimpleName());";
        return Persistent.withUnits(
                        Tool.war(
                                "@ApplicationScoped public class OnStartup { void on(@Observes Startup event) { " + say
                                        + " } }",
                                "@ApplicationScoped public class OnInitialized { void on(@Observes @Initialized(ApplicationScoped.class) Object event) { "
                                        + say + " } }",
                                "@WebListener public class Listener implements ServletContextListener { public Listener() { "
                                        + say + " } }",
                                "@WebServlet(urlPatterns = \"/s\", loadOnStartup = 1) public class Early extends HttpServlet { @Inject OnStartup bean; public Early() { "
                                        + say + " } }",
                                "public class Initializer implements ServletContainerInitializer { public void onStartup(Set<Class<?>> types, ServletContext context) { "
                                        + say + " } }",
                                "public class Scheduler implements jakarta.enterprise.inject.spi.Extension { void on(@Observes jakarta.enterprise.inject.spi.AfterDeploymentValidation event) { "
                                        + say + " } }",
                                "@jakarta.ejb.Singleton @jakarta.ejb.Startup public class Singleton { @PostConstruct @jakarta.ejb.Schedule(hour = \"*\", minute = \"*\", second = \"*\") void on() { "
                                        + say + " } }",
                                "@jakarta.annotation.sql.DataSourceDefinition(name = \"java:app/shop\", className = \"org.h2.jdbcx.JdbcDataSource\", url = \""
                                        + jdbcUrl + "\", minPoolSize = 1) @Dependent public class Database {}",
                                "@jakarta.persistence.Entity public class Item { @jakarta.persistence.Id long id; }"),
                        Persistent.unit("shop", "<jta-data-source>java:app/shop</jta-data-source>", Persistent.CREATE))
                .addAsLibraries(Wars.files(PersistenceJars.withEjb(PersistenceJars.HIBERNATE, PersistenceJars.H2)))
                .addAsWebInfResource(Wars.beansXml("annotated", ""), "beans.xml")
                .addAsResource(
                        Wars.text("shop.Initializer"), "META-INF/services/jakarta.servlet.ServletContainerInitializer")
                .addAsResource(Wars.text("shop.Scheduler"), "META-INF/services/jakarta.enterprise.inject.spi.Extension")
                .addAsManifestResource(
                        Wars.text(
                                "<Context><Resource name='jdbc/pool' type='javax.sql.DataSource' driverClassName='org.h2.Driver' initialSize='1' url='"
                                        + jdbcUrl + "'/></Context>"),
                        "context.xml")
                .addAsWebInfResource(Wars.text("""
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://jetty.org/configure_10_0.dtd">
<Configure class="org.eclipse.jetty.ee11.webapp.WebAppContext">
<Get class="java.lang.System" name="err"><Call name="println"><Arg>%sjetty-web.xml</Arg></Call></Get>
</Configure>""".formatted(MARK)), "jetty-web.xml");
    }
}
