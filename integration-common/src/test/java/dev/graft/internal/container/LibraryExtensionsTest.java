package dev.graft.internal.container;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExtensionsTest {
    private static final String SERVICES = "META-INF/services/jakarta.enterprise.inject.spi.Extension";
    private static final String MOCKS =
            "jakarta.enterprise.inject.spi.CDI.current().getBeanManager().getBeans(\"mock\").size()";
    private static final JavaArchive ALL = Sources.compile(
            "all.jar",
            "@Named @Alternative @Dependent public class Mock {}",
            "@Named @Dependent public class Page implements java.util.function.Supplier<String> { public String get() { return \"mocks of the application=\" + "
                    + MOCKS + " + \", of the library=\" + library.Idle.mocks(); } }",
            "package library; public class Idle implements jakarta.enterprise.inject.spi.Extension { public static int mocks() { return "
                    + MOCKS + "; } }",
            "package library; public class Throwing implements jakarta.enterprise.inject.spi.Extension { public Throwing() { throw new Error(\"broken\"); } }",
            "package library; public class Plain {}");

    @TempDir
    Path folder;

    private TestApplication withExtension(String className) {
        JavaArchive own = Sources.part(ALL, "shop", "shop.jar")
                .addAsManifestResource(
                        TestApplication.beansXml("annotated", "<alternatives><class>shop.Mock</class></alternatives>"),
                        "beans.xml");
        return new TestApplication(folder, own)
                .with(Sources.part(ALL, "library", "library.jar").addAsResource(new StringAsset(className), SERVICES));
    }

    @Test
    void aJarWithAnExtensionAndNoBeansXmlSelectsNoAlternative() throws IOException {
        try (TestApplication application = withExtension("library.Idle").start();
                ApplicationThread thread = ApplicationThread.of(application.loader())) {
            assertThat(application.ask("page")).isEqualTo("mocks of the application=1, of the library=0");
        }
    }

    @Test
    void theReportOfOneThatCannotBeUsedNamesItsJar() {
        assertThat(withExtension("library.Throwing").reportOfFailedStart())
                .contains(
                        "Where: library.jar/" + SERVICES + ", line 1",
                        "library.Throwing cannot be created: java.lang.Error: broken");
        assertThat(withExtension("library.Plain").reportOfFailedStart())
                .contains("Where: library.jar/" + SERVICES + ", line 1", "library.Plain does not implement");
    }

    @Test
    void anAddonOfAnEarlierVersionStopsTheStart() {
        JavaArchive old = ShrinkWrap.create(JavaArchive.class, "graft-security-0.0.1.jar")
                .addAsResource(
                        new StringAsset("dev.graft.internal.security.SecurityAddon"),
                        "META-INF/services/dev.graft.internal.addon.Addon");

        assertThat(withExtension("library.Idle").with(old).reportOfFailedStart())
                .contains("Where: graft-security-0.0.1.jar", "Use the same version of Graft and of all its add-ons.");
    }
}
