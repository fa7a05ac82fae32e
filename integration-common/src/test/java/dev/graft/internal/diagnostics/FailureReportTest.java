package dev.graft.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.graft.internal.container.StartFailure;
import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import jakarta.enterprise.inject.spi.Extension;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports that need no server. FailureReportIT has those about components and the files of a WAR. */
class FailureReportTest {
    @TempDir
    Path folder;

    /** The report that was logged, with its indentation taken out, and then the classes of the exception's causes. */
    private static String reportOf(TestApplication application) throws IOException {
        try (Log log = new Log();
                application) {
            StartFailure failure = catchThrowableOfType(StartFailure.class, application::start);
            assertThat(log.lines()).containsOnlyOnce("SEVERE " + failure.report());
            return failure.report().replaceAll("(?m)^ +", "") + "\ncauses: "
                    + Stream.iterate(failure.getCause(), Objects::nonNull, Throwable::getCause)
                            .map(Object::getClass)
                            .toList();
        }
    }

    private TestApplication application(JavaArchive compiled) {
        return new TestApplication(folder, Sources.part(compiled, "shop", "shop.jar"));
    }

    private TestApplication application(String... sources) {
        return application(Sources.compile("all.jar", sources));
    }

    @Test
    void anUnsatisfiedInjectionPointNamesEachClassThatWouldHaveMatched() throws IOException {
        JavaArchive all = Sources.compile(
                "all.jar",
                "public interface Payment {}",
                "@ApplicationScoped public class Checkout { @Inject Payment payment; }",
                "public class Plain implements Payment {}",
                "@Singleton public class Single implements Payment {}",
                "@Dependent @Vetoed public class Vetoed1 implements Payment {}",
                "@Qualifier @Retention(RetentionPolicy.RUNTIME) public @interface Fast {}",
                "@Dependent @Fast public class Qualified implements Payment {}",
                "@Dependent @Alternative public class Mock implements Payment {}",
                "@Dependent public class Incomplete implements Payment { absent.Sdk sdk; }",
                "public class Producers { @Produces Payment make() { return null; } }",
                "package absent; public class Sdk {}",
                "package library; public class InLibrary implements shop.Payment {}",
                "package excluded; @Dependent public class InExcluded implements shop.Payment {}");
        assertThat(reportOf(application(all)
                        .set("graft.discovery.excludeJars", "excluded.jar")
                        .with(
                                Sources.part(all, "library", "library.jar"),
                                Sources.part(all, "excluded", "excluded.jar"))))
                .contains(
                        "shop: 1 problem\n",
                        "Where: shop.Checkout.payment (in shop/target/classes)",
                        "Unsatisfied: no bean has the type shop.Payment and @Default.",
                        "shop.Plain (in shop/target/classes) has no bean defining annotation.",
                        "shop.Single (in shop/target/classes) has no bean defining annotation (@Singleton is not one).",
                        "shop.Vetoed1 (in shop/target/classes) is @Vetoed",
                        "shop.Qualified (in shop/target/classes) has a different qualifier: @Fast.",
                        "shop.Mock (in shop/target/classes) is an alternative that is not enabled",
                        "shop.Incomplete (in shop/target/classes) needs the class absent.Sdk, which is missing.",
                        "shop.Producers.make() (in shop/target/classes) is a producer in a class that has no bean defining",
                        "library.InLibrary (in library.jar) is in a jar that is not a bean archive",
                        "excluded.InExcluded (in excluded.jar) is in a jar that graft.discovery.excludeJars excludes.",
                        "Give it a scope")
                .containsPattern("causes: .*DeploymentException");
    }

    @Test
    void allBeansThatCannotBeStoredAreNamed() throws IOException {
        assertThat(reportOf(application(
                        "@SessionScoped public class Cart {}",
                        "@ConversationScoped public class Wizard {}",
                        "@SessionScoped public class Fine implements Serializable {}")))
                .contains(
                        "shop: 2 problems\n",
                        "Where: shop.Cart (in shop/target/classes)\nWhy:   It is @SessionScoped",
                        "Where: shop.Wizard (in shop/target/classes)\nWhy:   It is @ConversationScoped",
                        "implement java.io.Serializable");
    }

    @Test
    void aDefinitionErrorStaysInTheCauseChain() throws IOException {
        assertThat(reportOf(application("@RequestScoped @ApplicationScoped public class Twice {}")))
                .contains("Where: shop.Twice", "At most one scope may be specified")
                .containsPattern("causes: .*DefinitionException");
    }

    @Test
    void aClassThatAnExtensionNeedsIsNamed() throws IOException {
        JavaArchive all = Sources.compile(
                "all.jar",
                "package absent; public class Sdk {}",
                "public class Adder implements jakarta.enterprise.inject.spi.Extension { void add(@Observes jakarta.enterprise.inject.spi.BeforeBeanDiscovery event) { new absent.Sdk(); } }");
        JavaArchive classes =
                Sources.part(all, "shop", "shop.jar").addAsServiceProvider(Extension.class.getName(), "shop.Adder");
        assertThat(reportOf(new TestApplication(folder, classes)))
                .contains("It needs the class absent.Sdk, which is missing.");
    }
}
