package dev.graft.tck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.it.harness.Jersey;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.tck.porting.CdiEnrichment;
import dev.graft.tck.porting.TckBeans;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.arquillian.container.test.spi.RemoteLoadableExtension;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.Node;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.ArchiveAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Completes the TCK's archives with Graft, the porting package, and what a full server would have brought. */
final class TestArchives {
    /** The TCK's HtmlUnit cannot parse the JavaScript of Mojarra 4.1. */
    private static final List<String> FACES = List.of(
            "org.glassfish:jakarta.faces:4.0.11",
            "jakarta.websocket:jakarta.websocket-api:2.2.0",
            "jakarta.websocket:jakarta.websocket-client-api:2.2.0");

    /** The libraries that an archive gets if one of its files has the text. */
    private static final Map<String, List<String>> NEEDS = Map.of(
            "jakarta/faces/", FACES,
            "<faces-config", FACES,
            "FacesServlet", FACES,
            "jakarta/ws/rs/", List.of(Jersey.LIBRARIES.split(" ")));

    private static final Path PORTING = Wars.export(
            ShrinkWrap.create(JavaArchive.class, "porting.jar")
                    .addPackage(TckBeans.class.getPackage())
                    .addAsServiceProvider(RemoteLoadableExtension.class, CdiEnrichment.class),
            Project.newFolder("porting"));

    private TestArchives() {}

    static WebArchive complete(WebArchive war) {
        TckServer.FRAMEWORK.forEach(jar -> war.delete("WEB-INF/lib/" + jar.getName()));
        if (war.contains(
                "WEB-INF/classes/org/hibernate/beanvalidation")) { // The tests take this class path's AssertJ, and are
            // compiled against an older one.
            war.getContent(path -> path.get().startsWith("/WEB-INF/lib/assertj-core"))
                    .keySet()
                    .forEach(war::delete);
            return war.addAsLibraries(Wars.files(Project.libraries("org.assertj:assertj-core:3.7.0")))
                    .addAsLibrary(PORTING.toFile())
                    .addAsLibraries(
                            Wars.files(Project.libraries("dev.graft:graft-web-profile:" + Project.version("graft"))));
        }
        String content = content(war);
        Set<Path> jars = new LinkedHashSet<>(List.of(PORTING));
        NEEDS.forEach((text, libraries) -> {
            if (content.contains(text)) {
                jars.addAll(Project.libraries(libraries.toArray(String[]::new)));
            }
        });
        if (content.contains("jakarta/ejb/") || content.contains("<ejb-jar")) {
            jars.addAll(PersistenceJars.withEjb());
        }
        if (Stream.of("jakarta/persistence/", "jakarta/transaction/", "<persistence-unit")
                .anyMatch(content::contains)) {
            jars.addAll(PersistenceJars.with(PersistenceJars.H2, PersistenceJars.HIBERNATE));
            war.addClass(TestDatabase.class);
        }

        if (content.matches(
                "(?s).*tests/(lookup/injection/non/contextual|extensions/lifecycle/processInjectionTarget)/TestFilter.*")) {
            war.addAsLibrary(ShrinkWrap.create(JavaArchive.class, "entries.jar")
                    .addAsManifestResource("entries-fragment.xml", "web-fragment.xml"));
        }
        if (TckServer.GRAFT_IN_WAR) {
            jars.add(Project.graftJar());
            if (content.contains("CDITCKExtLib")) {
                jars.add(TckServer.installedLibrary());
            }
        } else {
            // A second copy would hide the one that Graft has in the server's lib.
            jars.removeIf(jar -> jar.getFileName().toString().startsWith("jakarta.inject-api"));
        }
        return war.addAsLibraries(Wars.files(List.copyOf(jars)));
    }

    private static String content(Archive<?> archive) {
        StringBuilder content = new StringBuilder();
        for (Node node : archive.getContent().values()) {
            if (node.getAsset() instanceof ArchiveAsset nested) {
                if (!nested.getArchive().getName().matches("(arquillian|cdi-tck)-.*")) {
                    content.append(content(nested.getArchive()));
                }
            } else if (node.getAsset() != null) {
                content.append(Project.io(() -> {
                    try (InputStream in = node.getAsset().openStream()) {
                        return new String(in.readAllBytes(), ISO_8859_1);
                    }
                }));
            }
        }
        return content.toString();
    }
}
