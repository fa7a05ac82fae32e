package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import jakarta.transaction.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The server, Graft and the application on one class path. */
@Needs(Needs.Feature.EMBEDDED)
@Exhaustive
class EmbeddedPersistenceIT {
    private static final String[] SOURCES = {
        "@Entity public class Visit { @Id @GeneratedValue long id; }", """
        @ApplicationScoped @Named public class Visits {
            @PersistenceContext EntityManager manager;
            @Transactional public long add() {
                manager.persist(new Visit());
                return manager.createQuery("select count(*) from Visit", Long.class).getSingleResult();
            }
            @Produces @Named String count(Visits self) throws Exception {
                UserTransaction user = javax.naming.InitialContext.doLookup("java:comp/UserTransaction");
                return self.add() + " " + user.getStatus();
            }
        }""", """
        public class Early implements ServletContextListener {
            @PersistenceContext EntityManager manager;
            @Resource UserTransaction user;
            public void contextInitialized(ServletContextEvent event) { System.err.println("early " + manager.isOpen() + " " + user); }
        }""", """
        public class Registrar implements ServletContainerInitializer {
            public void onStartup(Set<Class<?>> classes, ServletContext context) { context.addListener(Early.class); }
        }"""
    };

    private final Path folder = Project.newFolder("embedded");

    private List<String> options(String paths) {
        Embedding embedding = Embedding.current();
        Path classes = folder.resolve("target/classes");
        Wars.unpack(Wars.export(embedding.application().merge(Persistent.compile(SOURCES)), folder), classes);
        // Apart from the classes, as Gradle has it.
        Path resources = folder.resolve("target/resources");
        Project.write(
                resources.resolve("META-INF/persistence.xml"),
                "<persistence>"
                        + Persistent.unit(
                                "visits",
                                "",
                                Persistent.property("hibernate.hbm2ddl.auto", "update")
                                        + Persistent.jdbc("url", "jdbc:h2:" + folder.resolve("visits")))
                        + "</persistence>");
        Project.write(
                classes.resolve("META-INF/services/jakarta.servlet.ServletContainerInitializer"), "shop.Registrar");
        List<Path> classPath = Stream.of(
                        List.of(classes, resources),
                        PersistenceJars.with(PersistenceJars.H2, PersistenceJars.HIBERNATE),
                        embedding.libraries())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return List.of(
                "-Dpaths=" + paths,
                "-cp",
                Child.classPath(classPath),
                embedding.main().getName());
    }

    @ParameterizedTest
    @MethodSource("dev.graft.it.embedded.Embedding#ways")
    void itStopsAndStartsAgainInTheSameJvm(String how) {
        try (Embedding.Running running =
                Embedding.launch(folder, how, options("/one").toArray(String[]::new))) {
            assertThat(running.user("one").get("hello?named=count")).isEqualTo("1 " + Status.STATUS_NO_TRANSACTION);
            running.process().ask("stop\nstart");
            assertThat(running.user("one").get("hello?named=count")).isEqualTo("2 " + Status.STATUS_NO_TRANSACTION);
            String output = running.process().output(0);
            assertThat(output).doesNotContain("did not stop cleanly");
            // The other ways run no initializers.
            assertThat(output.contains("early true java:comp/UserTransaction"))
                    .isEqualTo(how.equals("addWebapp") || how.equals("WebAppContext"));
            assertThat(Checks.warnings(output)).allMatch(line -> line.contains("--add-opens"));
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aSecondApplicationOnTheSameCopyIsRefused() {
        List<String> command = Child.java();
        command.addAll(options("/one,/two"));
        command.addAll(List.of("addContext", String.valueOf(Child.freePort())));
        try (Child process = new Child(folder, command)) {
            process.await(0, "Graft could not start /(one|two)(?s).*must not share a transaction");
        }
    }
}
