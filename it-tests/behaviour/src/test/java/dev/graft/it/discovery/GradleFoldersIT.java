package dev.graft.it.discovery;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.*;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.*;
import dev.graft.it.sources.Sources;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.*;
import org.junit.jupiter.api.*;

/** Gradle keeps the classes of each language, and the resources, in folders of their own. */
@Exhaustive
class GradleFoldersIT {
    private static final String SUPPLIER =
            " implements java.util.function.Supplier<String> { public String get() { return \"quiet\"; } public String toString() { return get(); } }";
    private static final JavaArchive ALL = Sources.compile(
            "all.jar",
            "package fromjava; @InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Loud {}",
            "package fromjava; @Loud @Interceptor public class Shouting { @AroundInvoke Object call(InvocationContext call) throws Exception { return call.proceed().toString().toUpperCase(); } }",
            "package fromjava; @Loud @Named public class InJava" + SUPPLIER,
            "package fromkotlin; @fromjava.Loud @Named public class InKotlin" + SUPPLIER,
            "package fromtest; @fromjava.Loud @Named public class InTest" + SUPPLIER);

    private final Path build = Project.newFolder("gradle").resolve("build");

    /** In the order of Gradle's class path for tests. {@code application} goes with the Java classes. */
    private List<Path> folders(JavaArchive application) {
        Map<String, JavaArchive> contents = new LinkedHashMap<>();
        JavaArchive resources = Wars.jar("resources.jar")
                .addAsManifestResource(
                        Wars.beansXml(
                                "all",
                                "<interceptors><class>fromjava.Shouting</class></interceptors><scan><exclude name=\"dev.graft.it.embedded.*\"/></scan>"),
                        "beans.xml");
        contents.put("classes/java/test", Sources.part(ALL, "fromtest", "part.jar"));
        contents.put("resources/test", resources);
        contents.put(
                "classes/java/main", Sources.part(ALL, "fromjava", "part.jar").merge(application));
        contents.put("classes/kotlin/main", Sources.part(ALL, "fromkotlin", "part.jar"));
        contents.put("resources/main", resources);
        contents.forEach((folder, jar) -> Wars.unpack(Wars.export(jar, build), build.resolve(folder)));
        return contents.keySet().stream().map(build::resolve).toList();
    }

    private static void assertIntercepted(Browser user, String prefix) {
        assertThat(Stream.of("inJava", "inKotlin", "inTest").map(name -> user.get(prefix + name)))
                .containsExactly("QUIET", "QUIET", "QUIET");
    }

    @Test
    @Needs(Needs.Feature.EMBEDDED)
    void onTheClassPathOfAnEmbeddedServer() {
        Embedding embedding = Embedding.current();
        List<Path> path = new ArrayList<>(folders(embedding.application()));
        path.addAll(embedding.libraries());
        try (Embedding.Running running = Embedding.launch(
                build,
                Embedding.ways().get(0),
                "-Dpaths=/one",
                "-cp",
                Child.classPath(path),
                embedding.main().getName())) {
            assertIntercepted(running.user("one"), "hello?named=");
        }
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void mountedAsTheClassesOfAWebApplication() {
        List<Path> folders = folders(Wars.jar("application.jar", NamedBeans.class));
        WebArchive war = Wars.withGraft("gradle")
                .setWebXML(Wars.webXml("metadata-complete=\"true\"", Wars.servlet(NamedBeans.class, "/beans")));
        Server server = ServerKind.current().create();
        if (server instanceof JettyServer jetty) {
            jetty.addContext(
                    "gradle",
                    "<Set name=\"war\">%s</Set><Set name=\"extraClasspath\">%s</Set>"
                            .formatted(
                                    Wars.export(war, build),
                                    folders.stream().map(folder -> folder + "/").collect(joining(","))));
        } else {
            Wars.export(
                    war.addAsManifestResource(
                            Wars.text(folders.stream()
                                    .map(
                                            "<PreResources className=\"org.apache.catalina.webresources.DirResourceSet\" base=\"%s\" webAppMount=\"/WEB-INF/classes\"/>"
                                                    ::formatted)
                                    .collect(joining("", "<Context><Resources>", "</Resources></Context>"))),
                            "context.xml"),
                    server.base().resolve("webapps"));
        }
        try (server) {
            assertIntercepted(new Browser(server.start().uri("gradle")), "beans?");
        }
    }
}
