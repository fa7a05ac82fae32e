package dev.graft.it.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureReportIT {
    /** The report alone, with its indentation taken out. */
    private static String reportOf(WebArchive war) {
        String log = SharedServer.get().deployBroken(war);
        Matcher report = Pattern.compile("(?s)Graft could not start /\\S+: \\d+ problems?\n\n.*?\n\n(?! )")
                .matcher(log);
        assertThat(report.find()).as(log).isTrue();
        assertThat(log.substring(0, report.start()))
                .as("what is ahead of the report")
                .doesNotContain("\tat ");
        return report.group().replaceAll("(?m)^ +", "") + "\ncauses: "
                + Pattern.compile("Caused by:\\s+([\\w.]+)")
                        .matcher(log)
                        .results()
                        .map(cause -> cause.group(1))
                        .toList();
    }

    private static WebArchive war(JavaArchive compiled) {
        return Wars.withGraft("broken").merge(Sources.part(compiled, "shop", "shop.jar"), "WEB-INF/classes");
    }

    private static WebArchive war(String... sources) {
        return war(Sources.compile("all.jar", sources));
    }

    @Test
    void classesWithAnExtensionAndNoBeansXmlAreNotCalledAJar() {
        WebArchive war = Wars.withGraft("broken")
                .merge(
                        Sources.compile(
                                "all.jar",
                                "public class Idle implements jakarta.enterprise.inject.spi.Extension {}",
                                "@Dependent public class Cart {}",
                                "@WebServlet(\"/s\") public class Page extends HttpServlet { @Inject Cart cart; }"),
                        "WEB-INF/classes")
                .addAsResource(Wars.text("shop.Idle"), "META-INF/services/jakarta.enterprise.inject.spi.Extension");
        assertThat(reportOf(war))
                .contains(
                        "shop.Cart (in WEB-INF/classes) is in a folder that is not a bean archive",
                        "Add META-INF/beans.xml to that folder.");
    }

    @Test
    void oneReportHasAllProblemsOfTheBeansTheLibrariesAndTheComponents() {
        JavaArchive all = Sources.compile(
                "all.jar",
                "public interface Mailer {}",
                "@Dependent public class Smtp implements Mailer {}",
                "package library; @Dependent public class Api implements shop.Mailer { @Inject Runnable missing; }",
                "@Dependent public class Newsletter { @Inject Mailer mailer; @Inject Sealed sealed; }",
                "@ApplicationScoped public final class Sealed {}",
                "@Dependent public class Egg { @Inject Hen hen; }",
                "@Dependent public class Hen { @Inject Hen(Egg egg) {} }",
                "@SessionScoped public class Wishes implements Serializable { @Inject Smtp smtp; }",
                "@WebServlet(\"/s\") public class Page extends HttpServlet { @Inject List<String> names; }");
        assertThat(reportOf(war(all).addAsLibrary(Sources.part(all, "library", "library.jar"))))
                .contains(
                        "/broken: 6 problems\n",
                        "Ambiguous: 2 beans have the type shop.Mailer and @Default.\n- library.Api (in library.jar)\n- shop.Smtp (in WEB-INF/classes)",
                        "Where: library.Api.missing (in library.jar)",
                        "This involves library.jar, a bean archive without a beans.xml",
                        "graft.discovery.requireBeansXml=true",
                        "shop.Sealed is @ApplicationScoped, so it is injected as a proxy, but it cannot be proxied",
                        "shop.Egg\n-> shop.Hen, through shop.Egg.hen\n-> shop.Egg, through parameter 1 of the constructor of shop.Hen",
                        "but shop.Smtp is not Serializable",
                        "Where: shop.Page.names");
    }

    private static WebArchive withEnterpriseAnnotations() {
        return war(
                "package jakarta.ejb; @Retention(RetentionPolicy.RUNTIME) public @interface EJB {}",
                "package jakarta.persistence; @Retention(RetentionPolicy.RUNTIME) public @interface PersistenceContext {}",
                "public class Base { @jakarta.persistence.PersistenceContext Object entities; }",
                "@ApplicationScoped public class Orders extends Base {}",
                "@WebServlet(\"/s\") public class Page extends HttpServlet { @jakarta.ejb.EJB void setOrders(Object orders) {} }");
    }

    @Test
    void anEjbOrAPersistenceContextThatNothingServesIsNeverASilentNull() {
        assertThat(reportOf(withEnterpriseAnnotations()))
                .contains(
                        "Where: shop.Base.entities\nWhy:   Nothing serves @PersistenceContext",
                        "Where: shop.Page.setOrders()\nWhy:   Nothing serves @EJB",
                        "graft.allowUnservedInjection=true");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aSettingLowersThatToAWarning() {
        Server server = SharedServer.get();
        long mark = server.process().mark();
        server.deploy(withEnterpriseAnnotations()
                .setWebXML(Wars.webXml(Wars.parameter("graft.allowUnservedInjection", true))));
        server.undeploy("broken");
        assertThat(Checks.warnings(server.process().output(mark)))
                .satisfiesExactly(
                        line -> assertThat(line).contains("Nothing serves @PersistenceContext"),
                        line -> assertThat(line).contains("Nothing serves @EJB"),
                        line -> assertThat(line).contains("uses what nothing here serves"));
    }

    @Test
    void badSettingsAreNamedWithWhatWasMeant() {
        assertThat(reportOf(Wars.withGraft("broken")
                        .setWebXML(Wars.webXml(Wars.parameter("graft.conversation.timeOut", 5)
                                + Wars.parameter("graft.conversation.maxPerSession", "many")))))
                .contains(
                        "Where: the context-param graft.conversation.timeOut",
                        "The nearest is graft.conversation.timeout.",
                        "\"many\" is not a value that it takes",
                        "a whole number from 1");
    }

    @Test
    void eachBadDescriptorIsNamedWithItsArchiveAndLine() {
        assertThat(reportOf(war("public class Any1 {}")
                        .addAsWebInfResource(
                                Wars.beansXml("all", "<alternatives>\n<class>shop.Typo</class></alternatives>"),
                                "beans.xml")
                        .addAsLibrary(Wars.jar("library.jar")
                                .addAsManifestResource(Wars.text("<beans>\n\n<trim></beans>"), "beans.xml"))))
                .contains(
                        "Where: WEB-INF/beans.xml, line 3\nWhy:   There is no class \"shop.Typo\".",
                        "Where: library.jar/META-INF/beans.xml, line 3\nWhy:   The XML is not well-formed");
    }

    @ParameterizedTest
    @CsvSource({
        "Weld Servlet, org.jboss.weld.servlet:weld-servlet-core:6.0.4.Final, weld-servlet-core",
        "OpenWebBeans, org.apache.openwebbeans:openwebbeans-web:4.0.3, openwebbeans-impl"
    })
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void anotherContainerBesideGraftIsNamed(String name, String artifact, String jar) {
        assertThat(reportOf(Wars.withGraft("broken").addAsLibraries(Wars.files(Project.libraries(artifact)))))
                .contains("Where: " + jar, name + " is beside Graft");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void classesBesideAnExtensionNeedABeansXml() {
        WebArchive war = war(
                "public class Idle implements jakarta.enterprise.inject.spi.Extension {}",
                "@Dependent public class Cart {}",
                "@WebServlet(\"/s\") public class Page extends HttpServlet { @Inject Cart cart; }");
        assertThat(SharedServer.get()
                        .deployBroken(war.addAsResource(
                                Wars.text("shop.Idle"), "META-INF/services/jakarta.enterprise.inject.spi.Extension")))
                .contains("Add an empty WEB-INF/beans.xml.", "it has an extension and no beans.xml");
    }

    @Test
    void anOlderCdiApiThatShadowsOursIsNamed() {
        Path old = Project.libraries("jakarta.enterprise:jakarta.enterprise.cdi-api:4.0.1")
                .get(0);
        // In WEB-INF/classes, which every class loader prefers. The order of the jars is up to the file system.
        WebArchive war = Wars.withGraft("broken")
                .merge(
                        Sources.part(
                                ShrinkWrap.createFromZipFile(JavaArchive.class, old.toFile()), "jakarta", "old.jar"),
                        "WEB-INF/classes");
        assertThat(reportOf(war)).contains("Where: classes", "a CDI API older than 4.1");
    }
}
