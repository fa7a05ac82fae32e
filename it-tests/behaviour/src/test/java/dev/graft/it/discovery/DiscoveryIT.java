package dev.graft.it.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Sources;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import jakarta.enterprise.inject.spi.Extension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import org.jboss.jandex.IndexWriter;
import org.jboss.jandex.Indexer;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.ANY_ONE_SERVER)
class DiscoveryIT {
    private static final String SUPPLIER = " implements java.util.function.Supplier<String> { ";
    private static final String GREETS =
            SUPPLIER + "@Inject api.Greeter greeter; @api.Loud public String get() { return greeter.greet(); } }";
    private static JavaArchive all;
    private static String log;
    private static List<String> beans;
    private static String greetings;

    @BeforeAll
    static void deployOneApplicationWithEveryKindOfArchive() throws IOException {
        all = Sources.compile(
                "all.jar",
                "package api; @NormalScope @Retention(RetentionPolicy.RUNTIME) public @interface TenantScoped {}",
                "package api; @Stereotype @Named @Retention(RetentionPolicy.RUNTIME) public @interface Service {}",
                "package api; @RequestScoped public abstract class ScopedParent {}",
                "package api; public interface Greeter { String greet(); }",
                "package api; @InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Loud {}",
                "@Named @Dependent public class Annotated {}",
                "@Named public class Unannotated {}",
                "@api.Service public class Stereotyped {}",
                "@Named @api.TenantScoped public class CustomScope {}",
                "@Named public class InheritsScope extends api.ScopedParent {}",
                "@Named @Dependent @Vetoed public class VetoedClass {}",
                "@Vetoed package shop.vetoed;",
                "package shop.vetoed; @Named @Dependent public class InVetoedPackage {}",
                "@Named @Dependent public class Größe {}",
                "@Named @Dependent public class LacksParent extends absent.Absent {}",
                "@Named @Dependent public class LacksField { absent.Absent field; }",
                "package absent; public class Absent {}",
                "@Dependent public class Hello implements api.Greeter { public String greet() { return \"hello\"; } }",
                "@Named @Dependent public class MainGreets" + GREETS,
                "package enabling; @Named @Dependent public class LibraryGreets" + GREETS,
                "package enabling; @Dependent @Alternative public class Hi implements api.Greeter { public String greet() { return \"hi\"; } }",
                "package enabling; @api.Loud @Interceptor public class Shout { @AroundInvoke Object call(InvocationContext call) throws Exception { return call.proceed().toString().toUpperCase(); } }",
                "package enabling; @jakarta.decorator.Decorator public class Exclaim implements api.Greeter { @Inject @jakarta.decorator.Delegate api.Greeter next; public String greet() { return next.greet() + \"!\"; } }",
                "package modeall; @Named public class PlainInAll {}",
                "package modeall; public interface NeverLoadedInterface {}",
                "package modeall; public class NeverLoadedWithoutConstructor { NeverLoadedWithoutConstructor(int x) {} }",
                "public class NeverLoadedPlain {}",
                "package modenone; @Named @Dependent public class InModeNone {}",
                "package trimmed; @Named public class Trimmed {}",
                "package trimmed; @Named @Singleton public class KeptByTrim {}",
                "package empty; @Named public class PlainInEmpty {}",
                "package empty; @Named @Dependent public class ScopedInEmpty {}",
                "package implicit; @Named @Dependent public class Implicit {}",
                "package inject; @Named @Singleton public class OnlyJakartaInject { @Inject Runnable unsatisfied; }",
                "package extension; @Named @Dependent public class BesideExtension {}",
                "package extension; public class Nothing implements jakarta.enterprise.inject.spi.Extension {}",
                "package scan.a; @Named @Dependent public class ByPackage {}",
                "package scan.a.deep; @Named @Dependent public class BelowPackage {}",
                "package scan.b.deep; @Named @Dependent public class NeverLoadedByTree {}",
                "package scan; @Named @Dependent public class IfAvailable {}",
                "package scan; @Named @Dependent public class IfNotAvailable {}",
                "package scan; @Named @Dependent public class IfProperty {}",
                "package scan; @Named @Dependent public class IfOtherValue {}",
                "package scan; @Named @Dependent public class ByWeldPattern {}",
                "package indexed; @Named @Dependent public class InIndex {}",
                "package indexed; @Named @Dependent public class NotInIndex {}",
                "package twice; @Named @Dependent public class Twice {}",
                "package javax.inject; @Retention(RetentionPolicy.RUNTIME) public @interface Inject {}",
                "public class OldStyle { @javax.inject.Inject Object field; }",
                "package inject; public class OldLibrary { @javax.inject.Inject Object field; }",
                "package jakarta.ejb; @Retention(RetentionPolicy.RUNTIME) public @interface Stateless {}",
                "@jakarta.ejb.Stateless public class Enterprise {}");
        TomcatServer tomcat = (TomcatServer)
                ServerKind.current().create().withOptions("-Xlog:class+load:file=loaded.txt", "-Dstage=test");
        try (Server server = tomcat.start()) {
            Browser user = new Browser(server.deploy(application("")));
            beans = List.of(user.get("beans").split(" ", -1));
            greetings = user.get("beans?mainGreets") + " " + user.get("beans?libraryGreets");
            server.stop();
            log = server.process().output(0) + Files.readString(server.base().resolve("loaded.txt"));
        }
    }

    private static JavaArchive jar(String packageName) {
        return Sources.part(all, packageName, packageName + ".jar");
    }

    private static JavaArchive jar(String packageName, StringAsset beansXml) {
        return jar(packageName).addAsManifestResource(beansXml, "beans.xml");
    }

    private static WebArchive application(String parameters) {
        return Wars.withGraft("discovery", NamedBeans.class)
                .merge(jar("shop"), "WEB-INF/classes")
                .setWebXML(Wars.webXml(parameters))
                .addAsLibraries(
                        jar("api"),
                        jar("modeall", Wars.beansXml("all", "")),
                        jar("modenone", Wars.beansXml("none", "")),
                        jar("trimmed", Wars.beansXml("all", "<trim/>")),
                        jar("empty", Wars.text("")),
                        jar("implicit"),
                        jar("inject"),
                        jar("extension").addAsServiceProvider(Extension.class.getName(), "extension.Nothing"),
                        jar("enabling", Wars.beansXml("annotated", """
                                <alternatives><class>enabling.Hi</class></alternatives>
                                <interceptors><class>enabling.Shout</class></interceptors>
                                <decorators><class>enabling.Exclaim</class></decorators>
                                <interceptor/>""")),
                        jar("scan", Wars.beansXml("annotated", """
                                <scan>
                                  <exclude name="scan.a.*"/>
                                  <exclude name="scan.b.**"/>
                                  <exclude name="scan.IfAvailable"><if-class-available name="api.Greeter"/></exclude>
                                  <exclude name="scan.IfNotAvailable"><if-class-not-available name="api.Greeter"/></exclude>
                                  <exclude name="scan.IfProperty"><if-system-property name="stage"/></exclude>
                                  <exclude name="scan.IfOtherValue"><if-system-property name="stage" value="live"/></exclude>
                                </scan>
                                <w:scan xmlns:w="http://jboss.org/schema/weld/beans"><w:exclude pattern=".*Pattern"/></w:scan>""")),
                        indexedJar(),
                        jar("twice"),
                        Sources.part(all, "twice", "twice-again.jar"));
    }

    /** Its index lacks one class, and says of a class without annotations that it has them. */
    private static JavaArchive indexedJar() {
        JavaArchive jar = jar("indexed");
        Indexer indexer = new Indexer();
        ByteArrayOutputStream index = new ByteArrayOutputStream();
        Project.io(() -> {
            indexer.index(jar.get("indexed/InIndex.class").getAsset().openStream());
            return new IndexWriter(index).write(indexer.complete());
        });
        jar.delete("indexed/InIndex.class");
        return jar.merge(Sources.compile("plain.jar", "package indexed; @Named public class InIndex {}"))
                .addAsManifestResource(new ByteArrayAsset(index.toByteArray()), "jandex.idx");
    }

    @Test
    void findsExactlyTheBeansThatCdiSpecifies() {
        assertThat(beans)
                .containsExactlyInAnyOrder(
                        "annotated",
                        "stereotyped",
                        "customScope",
                        "inheritsScope",
                        "größe",
                        "mainGreets",
                        "libraryGreets",
                        "plainInAll",
                        "keptByTrim",
                        "scopedInEmpty",
                        "implicit",
                        "belowPackage",
                        "ifNotAvailable",
                        "ifOtherValue",
                        "inIndex",
                        "notInIndex",
                        "twice");
    }

    @Test
    void anArchiveEnablesAlternativesInterceptorsAndDecoratorsForItself() {
        assertThat(greetings).isEqualTo("hello HI!");
    }

    @Test
    void loadsNoClassThatCannotBeABean() {
        assertThat(log)
                .contains("modeall.PlainInAll source")
                .doesNotContain("NeverLoaded", "shop.Unannotated source", "inject.OnlyJakartaInject source");
    }

    @Test
    void logsEachArchiveThatWeldServletWouldIgnore() {
        assertThat(log).containsPattern("INFO.* implicit.jar has no beans.xml").doesNotContain("inject.jar has no");
    }

    @Test
    void warnsOfWhatIsEasilyOverlooked() {
        assertThat(Checks.warnings(log))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("javax.inject").endsWith("WEB-INF/classes: shop.OldStyle"),
                        line -> assertThat(line).contains("@Stateless").endsWith("shop.Enterprise"),
                        line -> assertThat(line).contains("enabling.jar/META-INF/beans.xml, line 5", "<interceptor>"),
                        line -> assertThat(line).contains("twice.jar", "twice-again.jar", "twice.Twice"));
    }

    private static void with(String parameters, Consumer<Browser> check) {
        try {
            check.accept(new Browser(SharedServer.get().deploy(application(parameters))));
        } finally {
            SharedServer.get().undeploy("discovery");
        }
    }

    @Test
    void jarsCanBeExcludedAndAnEmptyBeansXmlCanMeanAll() {
        with(
                Wars.parameter("graft.discovery.excludeJars", "mode*.jar,\n impl?cit.jar")
                        + Wars.parameter("graft.discovery.emptyBeansXmlMeansAll", true),
                user -> assertThat(user.get("beans").split(" ", -1))
                        .contains("plainInEmpty", "keptByTrim")
                        .doesNotContain("plainInAll", "implicit"));
    }

    @Test
    void aBeansXmlCanBeRequiredAndArchivesMerged() {
        with(
                Wars.parameter("graft.discovery.requireBeansXml", true)
                        + Wars.parameter("graft.discovery.mergeArchives", true),
                user -> {
                    assertThat(user.get("beans").split(" ", -1))
                            .contains("annotated", "scopedInEmpty")
                            .doesNotContain("implicit", "twice");
                    assertThat(user.get("beans?mainGreets")).isEqualTo("HI!");
                });
    }

    @Test
    void weldServletsNamesForTwoOfTheseSettingsStillWork() {
        String prefix = "org.jboss.weld.environment.servlet.";
        with(
                Wars.parameter(prefix + "emptyBeansXmlModeAll", true)
                        + Wars.parameter(prefix + "archive.isolation", false),
                user -> {
                    assertThat(user.get("beans")).contains("plainInEmpty");
                    assertThat(user.get("beans?mainGreets")).isEqualTo("HI!");
                });
    }
}
