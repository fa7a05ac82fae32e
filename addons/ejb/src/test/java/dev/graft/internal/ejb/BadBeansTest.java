package dev.graft.internal.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.Arrays;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What stops the start, and how it is reported. */
class BadBeansTest {
    @TempDir
    Path folder;

    private static JavaArchive compile(String... sources) {
        return Sources.compile(
                "classes.jar",
                Arrays.stream(sources)
                        .map(text -> "import jakarta.ejb.*; import jakarta.ejb.Singleton; import jakarta.ejb.Startup;"
                                + text)
                        .toArray(String[]::new));
    }

    @Test
    void twoThatInjectEachOtherAreNoProblemBesideARealOne() {
        assertThat(new TestApplication(
                                folder,
                                compile(
                                        "@Stateless public class Hen { @Inject Egg egg; }",
                                        "@Stateless public class Egg { @Inject Hen hen; }",
                                        "@Dependent class Farm { @Inject Runnable missing; }"))
                        .reportOfFailedStart())
                .contains("1 problem", "shop.Farm.missing")
                .doesNotContain("need each other");
    }

    @Test
    void aRuleThatMatchesNothingIsReported() {
        JavaArchive classes = compile("@Stateless public class Till { public void open() {} }")
                .addAsManifestResource(new StringAsset("""
                <ejb-jar>
                  <enterprise-beans><session><ejb-name>Till</ejb-name>
                    <env-entry><env-entry-name>a</env-entry-name><env-entry-type>java.lang.Integer</env-entry-type><env-entry-value>ten</env-entry-value></env-entry>
                  </session></enterprise-beans>
                  <assembly-descriptor><exclude-list>
                    <method><ejb-name>Till</ejb-name><method-name>opem</method-name></method>
                    <method><ejb-name>Tile</ejb-name><method-name>*</method-name></method>
                  </exclude-list></assembly-descriptor>
                </ejb-jar>"""), "ejb-jar.xml");

        assertThat(new TestApplication(folder, classes).reportOfFailedStart())
                .contains(
                        "shop.Till has no method \"opem\"",
                        "There is no session bean \"Tile\"",
                        "<env-entry-value> cannot be \"ten\"");
    }

    @Test
    void aStartupSingletonThatFailsStopsTheStartAndEndsThoseBeforeIt() {
        JavaArchive classes = compile(
                "@Singleton public class First { @PreDestroy void end() { java.util.logging.Logger.getLogger(\"dev.graft\").info(\"first ended\"); } }",
                "@Singleton @Startup @DependsOn(\"First\") public class Second { @PostConstruct void start() { throw new IllegalStateException(\"no licence\"); } }");

        assertThat(new TestApplication(folder, classes).reportOfFailedStart())
                .contains(
                        "This @Startup singleton cannot start: java.lang.IllegalStateException: no licence",
                        "first ended");
    }
}
