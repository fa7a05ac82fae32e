package dev.graft.it.benchmark;

import dev.graft.it.benchmark.annotated.Stored;
import dev.graft.it.benchmark.app.Meter;
import dev.graft.it.benchmark.app.Work;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** A way to run the application. */
enum Contender {
    NONE("no CDI"),
    GRAFT("Graft"),
    WELD("Weld Servlet"),
    OPENWEBBEANS("OpenWebBeans");

    final String title;

    Contender(String title) {
        this.title = title;
    }

    List<Path> jars() {
        return switch (this) {
            case NONE -> List.of();
            case GRAFT -> List.of(Project.graftJar());
            case WELD -> Project.libraries("org.jboss.weld.servlet:weld-servlet-core:" + Project.version("weld"));
            case OPENWEBBEANS ->
                Project.libraries(
                        "org.apache.openwebbeans:openwebbeans-web:4.0.3",
                        "jakarta.enterprise:jakarta.enterprise.cdi-api:4.0.1");
        };
    }

    WebArchive war() {
        return war(servlet("plain") + servlet("beans") + servlet("wired") + servlet("async"))
                .addPackage(Work.class.getPackage());
    }

    WebArchive secondWar() {
        String[] parts = IntStream.range(0, Stored.PARTS)
                .mapToObj(
                        number -> "@SessionScoped public class Part" + number
                                + " implements java.util.function.IntSupplier, Serializable { public int getAsInt() { return 1; } }")
                .toArray(String[]::new);
        return war("").addPackage(Stored.class.getPackage())
                .addClass(Meter.class)
                .merge(Sources.compile("parts.jar", parts), "WEB-INF/classes");
    }

    private WebArchive war(String servlets) {
        String listener =
                this == OPENWEBBEANS ? Wars.listener("org.apache.webbeans.servlet.WebBeansConfigurationListener") : "";
        return ShrinkWrap.create(WebArchive.class, "app.war")
                .addAsLibraries(Wars.files(jars()))
                // The host for Undertow expects a WEB-INF/lib.
                .addAsLibrary(Wars.jar("empty.jar").addManifest())
                .addAsWebInfResource(Wars.beansXml("annotated", ""), "beans.xml")
                .setWebXML(Wars.webXml(Wars.parameter("cdi", this != NONE)
                        + listener
                        + servlets
                        + Wars.servlet(Meter.class, "/meter")));
    }

    private static String servlet(String name) {
        return """
                <servlet><servlet-name>%1$s</servlet-name><servlet-class>%2$s</servlet-class><async-supported>%3$s</async-supported></servlet>
                <servlet-mapping><servlet-name>%1$s</servlet-name><url-pattern>/%1$s</url-pattern></servlet-mapping>
                """.formatted(name, Work.class.getName(), name.equals("async"));
    }

    static Server server(ServerKind kind) {
        return tuned(kind.create());
    }

    /** Gives a server the JVM's own choice of compilers, and the same heap for all. */
    static Server tuned(Server server) {
        server.java().removeIf(option -> option.startsWith("-XX:"));
        if (Profiles.WANTED) {
            server.withOptions("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");
        }
        return server.withOptions("-Xms512m", "-Xmx2g");
    }
}
