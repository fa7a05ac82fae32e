package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import dev.graft.it.benchmark.full.Counter;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.harness.WildFly;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.jspecify.annotations.Nullable;

/** The application for a full server, installed on one that is started again and again. */
final class FullServer implements AutoCloseable {
    private final Path folder;
    private final URI address;
    private final Supplier<Child> launch;
    private final Runnable removal;
    private @Nullable Child process;

    private FullServer(Path folder, URI address, Supplier<Child> launch, Runnable removal) {
        this.folder = folder;
        this.address = address;
        this.launch = launch;
        this.removal = removal;
    }

    static FullServer wildFly() {
        WildFly server = new WildFly(war(Project.libraries(PersistenceJars.H2)));
        return new FullServer(
                Project.newFolder("load"),
                server.uri("app"),
                () -> server.start().process(),
                server::close);
    }

    static FullServer withAddons() {
        return tomcat(war(PersistenceJars.withEjb(PersistenceJars.HIBERNATE, PersistenceJars.H2))
                .addAsLibrary(Project.graftJar().toFile()));
    }

    static FullServer withStarter() {
        return tomcat(war(Project.libraries("dev.graft:graft-web-profile:" + Project.version("graft"))));
    }

    private static FullServer tomcat(WebArchive war) {
        Server server = Contender.server(ServerKind.TOMCAT).withOptions(WildFly.HEAP.toArray(String[]::new));
        Load.allowPipelines(server);
        Project.delete(server.base().resolve("conf/Catalina/localhost/manager.xml"));
        Wars.unpack(
                Wars.export(war, server.base().resolve("upload")), server.base().resolve("webapps/app"));
        return new FullServer(
                server.base(), server.uri("app"), () -> server.start().process(), server::close);
    }

    private static WebArchive war(List<Path> libraries) {
        return ShrinkWrap.create(WebArchive.class, "app.war")
                .addPackage(Counter.class.getPackage())
                .addAsLibraries(Wars.files(libraries))
                .addAsWebInfResource(Wars.beansXml("annotated", ""), "beans.xml")
                .addAsResource(Wars.text("""
                        <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
                          <persistence-unit name="notes">
                            <jta-data-source>java:app/notes</jta-data-source>
                            <properties>
                              <property name="jakarta.persistence.schema-generation.database.action" value="create"/>
                            </properties>
                          </persistence-unit>
                        </persistence>
                        """), "META-INF/persistence.xml");
    }

    /** Returns the seconds from the launch to the first stored row. */
    double start() {
        long began = System.nanoTime();
        process = launch.get();
        new Browser(address).get("row");
        return (double) (System.nanoTime() - began) / 1e9;
    }

    double residentMegabytes() {
        return Load.residentMegabytes(requireNonNull(process).handle());
    }

    /** Allocation is not measured here. */
    Load load(int connections) {
        return new Load(
                folder,
                requireNonNull(process).handle(),
                new Browser(address),
                connections,
                Load.DEEP_PIPELINE,
                () -> 0);
    }

    /** A clean stop, after which the next start has nothing to recover. */
    void stop() {
        requireNonNull(process).close();
    }

    @Override
    public void close() {
        removal.run();
    }
}
