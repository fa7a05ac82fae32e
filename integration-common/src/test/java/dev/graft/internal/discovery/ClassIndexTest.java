package dev.graft.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.fixture.Log;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassIndexTest {
    private static final String RETAINED = "@Retention(RetentionPolicy.RUNTIME) public @interface Service {}";

    @TempDir
    Path folder;

    private Path index() {
        return folder.resolve("index");
    }

    /** Each package of the sources becomes a jar without a beans.xml, and a jar that they lack stays as it is. Returns the classes that may be beans. */
    private List<String> discover(JavaArchive sources) throws IOException {
        List<URL> jars = new ArrayList<>();
        for (String name : List.of("api", "library")) {
            Path jar = folder.resolve(name + ".jar");

            if (sources.contains(name)) {
                Files.deleteIfExists(jar);
                Sources.part(sources, name, name + ".jar").as(ZipExporter.class).exportTo(jar.toFile());
            }
            jars.add(jar.toUri().toURL());
        }
        ClassPathSource source = new ClassPathSource() {
            @Override
            public List<URL> jars() {
                return jars;
            }

            @Override
            public boolean includesLoaders() {
                return false;
            }

            @Override
            public InputStream openIndex() throws IOException {
                return Files.exists(index()) ? Files.newInputStream(index()) : null;
            }

            @Override
            public Path indexToWrite() {
                return index();
            }
        };
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(URL[]::new), getClass().getClassLoader())) {
            return new Discovery(loader, new DiscoveryRules(List.of(), false, false), KnownLibraries.NONE, Set.of())
                    .run(source).archives().stream()
                            .flatMap(archive -> archive.candidates().stream())
                            .toList();
        }
    }

    private List<String> discoverWithoutBeans() throws IOException {
        return discover(Sources.compile(
                "all.jar",
                "package api; " + RETAINED,
                "package library; @api.Service public class Mailer {}",
                "package library; public class Smtp {}"));
    }

    @Test
    void aLaterStartLeavesTheIndexAsItIs() throws IOException {
        assertThat(discoverWithoutBeans()).isEmpty();
        assertThat(new String(Files.readAllBytes(index()), StandardCharsets.ISO_8859_1))
                .contains("library.Mailer")
                .doesNotContain("library.Smtp");
        Files.setLastModifiedTime(index(), FileTime.fromMillis(0));

        assertThat(discover(ShrinkWrap.create(JavaArchive.class))).isEmpty();

        assertThat(Files.getLastModifiedTime(index()).toMillis()).isZero();
    }

    @Test
    void aJarThatIsTheSameHasBeansOnceAnotherMakesItsAnnotationAStereotype() throws IOException {
        discoverWithoutBeans();

        assertThat(discover(Sources.compile("all.jar", "package api; @Stereotype " + RETAINED)))
                .containsExactly("library.Mailer");
        assertThat(discover(ShrinkWrap.create(JavaArchive.class))).containsExactly("library.Mailer");
    }

    @Test
    void aChangedJarAndADamagedIndexAreReadAgain() throws IOException {
        discoverWithoutBeans();

        assertThat(discover(Sources.compile("all.jar", "package library; @Dependent public class Smtp {}")))
                .containsExactly("library.Smtp");
        Files.write(index(), Arrays.copyOf(Files.readAllBytes(index()), 100));
        assertThat(discover(ShrinkWrap.create(JavaArchive.class))).containsExactly("library.Smtp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "@Dependent"})
    void eachStartWarnsOnceOfABrokenClass(String scope) throws IOException {
        JavaArchive broken = Sources.compile(
                        "all.jar", "package api; " + RETAINED, "package library; " + scope + " public class Smtp {}")
                .add(new StringAsset("no class"), "library/Broken.class");
        for (JavaArchive changed : List.of(broken, ShrinkWrap.create(JavaArchive.class))) {
            try (Log log = new Log()) {
                assertThat(discover(changed)).hasSize(scope.isEmpty() ? 0 : 1);
                assertThat(log.text()).containsOnlyOnce("Graft skips library.Broken in library.jar");
            }
        }
    }

    @Test
    void stoppingAfterTheConstantsMissesNoAnnotationInARealJar() throws IOException {
        ClassPathEntry jar = new ClassPathEntry(
                org.assertj.core.api.Assertions.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation(),
                ClassPathEntry.Role.LIBRARY);
        try (Root root = Root.of(jar)) {
            List<ClassHeader> all = new ArrayList<>();
            for (String name : root.classNames()) {
                all.add(ClassHeader.read(root.bytecode(name)));
            }
            EntryClasses classes = new EntryClasses(jar, root, root.classNames());

            assertThat(classes.annotated())
                    .hasSizeGreaterThan(5)
                    .isEqualTo(all.stream().filter(ClassHeader::isAnnotated).toList());
            assertThat(classes.all()).isEqualTo(all);
        }
    }
}
