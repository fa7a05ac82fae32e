package dev.graft.it.discovery;

import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jboss.shrinkwrap.api.Node;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** One application, for packing in different ways. Some of its beans are found only if its descriptors are. */
final class Shop {
    static final String BEANS = "inClasses inLibrary newer plainInClasses plainInLibrary";
    static final StringAsset ALL = Wars.beansXml("all", "");
    /** A folder name that has to be escaped in a URL, and one that looks as if it were. */
    static final String ODD = "a b+c%20ü#&";

    /** The annotation scanner of Jetty 12.0 cannot open a jar with a letter beyond ASCII in its path. */
    static final String LETTER = ServerKind.current() == ServerKind.JETTY120 ? "u" : "ü";

    static final String LIBRARY = "library " + LETTER + "+1.jar";

    private static final JavaArchive COMPILED = Sources.compile(
            "all.jar",
            "@Named @Dependent public class InClasses {}",
            "@Named public class PlainInClasses {}",
            "package library; @Named public class PlainInLibrary {}",
            "package implicit; @Named @Dependent public class InLibrary {}",
            "package implicit; public class Newer {}");
    private static final JavaArchive NEWER =
            Sources.compile("newer.jar", "package implicit; @Named @Dependent public class Newer {}");

    private Shop() {}

    static JavaArchive classes() {
        return Sources.part(COMPILED, "shop", "shop.jar");
    }

    /** An explicit archive without entries for its folders, and an implicit one that is multi-release. */
    static List<Path> libraries(Path folder) {
        Path explicit = folder.resolve(LIBRARY);
        Project.io(() -> {
            Files.createDirectories(folder);
            JavaArchive jar = Sources.part(COMPILED, "library", "library.jar").addAsManifestResource(ALL, "beans.xml");
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(explicit))) {
                for (Node node : jar.getContent().values()) {
                    if (node.getAsset() != null) {
                        zip.putNextEntry(new ZipEntry(node.getPath().get().substring(1)));
                        node.getAsset().openStream().transferTo(zip);
                    }
                }
            }
            return explicit;
        });
        JavaArchive implicit = Sources.part(COMPILED, "implicit", "implicit-2.0.jar")
                .merge(NEWER, "META-INF/versions/11")
                .setManifest(Wars.text("Manifest-Version: 1.0\nMulti-Release: true\n"));
        return List.of(explicit, Wars.export(implicit, folder));
    }

    static WebArchive war(String name) {
        return Wars.withGraft(name, NamedBeans.class)
                .merge(classes(), "WEB-INF/classes")
                .addAsLibraries(Wars.files(libraries(Project.newFolder("libraries"))))
                .addAsWebInfResource(ALL, "beans.xml");
    }
}
