package dev.graft.it.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.importer.ExplodedImporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** An OSGi framework in a process of its own, with nothing else on its class path. It takes a WAR's classes as a bundle. */
public final class OsgiServer extends Server {
    public static final String GRAFT = "dev.graft.osgi";
    public static final String WHITEBOARD = "org.apache.felix.http.jetty12";

    private final List<Path> classPath;
    private final List<String> properties = new ArrayList<>();
    private final boolean servesWars;

    private OsgiServer(String framework, boolean servesWars) {
        super("osgi");
        this.servesWars = servesWars;
        // By name, since no framework is on the class path of every module that uses this class.
        String host = getClass().getPackageName() + ".osgi";
        classPath = List.of(
                Project.artifact(framework),
                Wars.export(ShrinkWrap.create(JavaArchive.class, "host.jar").addPackage(host), base().resolve("lib")));
        withProperties(
                "org.apache.felix.http.host=127.0.0.1",
                "org.osgi.service.http.port=" + port(),
                "org.eclipse.jetty.servlet.SessionScavengingInterval=1");
        withOptions("-XX:SoftRefLRUPolicyMSPerMB=0", "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
    }

    /** Felix with no bundle in it. */
    public static OsgiServer felix() {
        return new OsgiServer(felixCoordinates(), false);
    }

    /** Equinox with no bundle in it. */
    public static OsgiServer equinox() {
        return new OsgiServer("org.eclipse.platform:org.eclipse.osgi:3.24.300", false);
    }

    /** Felix, which starts with Graft and its HTTP Whiteboard. */
    static OsgiServer forWars() {
        return new OsgiServer(felixCoordinates(), true);
    }

    private static String felixCoordinates() {
        return "org.apache.felix:org.apache.felix.framework:" + Project.version("felix");
    }

    /** Adds properties of the framework, each as name=value. Call it before the start. */
    public OsgiServer withProperties(String... more) {
        properties.addAll(List.of(more));
        return this;
    }

    @Override
    List<String> arguments() {
        List<String> arguments = new ArrayList<>(
                List.of("-cp", Child.classPath(classPath), getClass().getPackageName() + ".osgi.FrameworkHost"));
        arguments.addAll(properties);
        return arguments;
    }

    @Override
    String startedPattern() {
        return "@@ listening";
    }

    @Override
    public OsgiServer start() {
        super.start();
        if (servesWars) {
            installWhiteboard(ServerKind.FELIX.release());
            run("start " + WHITEBOARD);
            installGraft();
            run("start " + GRAFT);
        }
        return this;
    }

    public void installGraft() {
        run("install " + Bundles.graftJar());
    }

    /** Installs a release of Felix's whiteboard, with the Servlet API and a logger. */
    public void installWhiteboard(String release) {
        run("install " + Project.artifact("org.apache.felix:org.apache.felix.http.servlet-api:6.1.0"));
        if (release.startsWith("1.")) {
            run("install " + Project.artifact("commons-io:commons-io:2.19.0"));
            run("install " + Project.artifact("commons-fileupload:commons-fileupload:1.6.0"));
        }
        // One bundle with both spares the tests a mediator for SLF4J's ServiceLoader.
        JavaArchive logger = ShrinkWrap.create(JavaArchive.class, "slf4j.jar");
        for (String part : List.of("api", "simple")) {
            logger.merge(
                    ShrinkWrap.createFromZipFile(
                            JavaArchive.class,
                            Project.artifact("org.slf4j:slf4j-" + part + ":2.0.17")
                                    .toFile()),
                    path -> path.get().matches("/(org|META-INF/services)/.*"));
        }
        install(logger, Map.of("Export-Package", "org.slf4j.*;version=2.0.17"));
        run("install " + Project.artifact("org.apache.felix:" + WHITEBOARD + ":" + release));
    }

    public void install(Archive<?> content, Map<String, String> headers) {
        run("install " + Bundles.write(content, headers, base().resolve("bundles")));
    }

    /** Installs and starts a bundle, and returns what has been logged meanwhile. */
    public String start(Archive<?> content, Map<String, String> headers) {
        install(content, headers);
        return run("start " + Bundles.nameOf(content));
    }

    /** Runs a command of {@code FrameworkHost} that must succeed, and returns what has been logged meanwhile. */
    public String run(String command) {
        long mark = process().mark();
        if (!process().ask(command).equals("done")) {
            throw new IllegalStateException(
                    command + " has failed:\n" + process().output(mark));
        }
        return process().output(mark);
    }

    /** Calls the {@code Function} that a bundle has registered, and returns its result or what it threw. */
    public String call(String bundle, String argument) {
        return process().ask("call " + bundle + " " + argument);
    }

    /** The services that a bundle has registered. */
    public String services(String bundle) {
        return process().ask("services " + bundle);
    }

    @Override
    public boolean tryDeploy(Path war) {
        String name = nameOf(war.getFileName().toString());
        Path folder = base().resolve("webapps").resolve(name);
        Wars.unpack(war, folder);
        JavaArchive classes = ShrinkWrap.create(JavaArchive.class, name + ".jar");
        classes.as(ExplodedImporter.class)
                .importDirectory(folder.resolve("WEB-INF/classes").toFile());
        if (Files.exists(folder.resolve("WEB-INF/beans.xml"))) {
            classes.addAsManifestResource(folder.resolve("WEB-INF/beans.xml").toFile(), "beans.xml");
        }
        return start(Bundles.withBeansXml(classes), Map.of("Graft-ContextPath", "/" + name))
                .contains("Graft serves " + name);
    }

    @Override
    public void undeploy(String name) {
        run("uninstall " + name);
        Project.delete(base().resolve("webapps").resolve(name));
    }

    @Override
    public Server storeSessions(Path folder) {
        throw new UnsupportedOperationException("Felix's whiteboard keeps sessions only in memory");
    }
}
