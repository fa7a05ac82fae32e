package dev.graft.internal.discovery;

import static dev.graft.internal.fixture.TestApplication.beansXml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import jakarta.enterprise.inject.spi.Extension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jboss.jandex.IndexWriter;
import org.jboss.jandex.Indexer;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
    private static final String SUPPLIER = " implements java.util.function.Supplier<String> { ";
    private static final String GREETS =
            SUPPLIER + "@Inject api.Greeter greeter; @api.Loud public String get() { return greeter.greet(); } }";
    private static JavaArchive all;

    @TempDir
    static Path folder;

    private static Log log;
    private static List<String> loaded;
    private static List<String> beans;
    private static String greetings;

    @BeforeAll
    static void startOneApplicationWithEveryKindOfArchive() throws IOException {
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
        try (Log start = new Log();
                TestApplication application = application().start()) {
            beans = application.beanNames();
            greetings = application.ask("mainGreets") + " " + application.ask("libraryGreets");
            loaded = application.loadedClasses();
            log = start;
        }
    }

    private static JavaArchive jar(String packageName) {
        return Sources.part(all, packageName, packageName + ".jar");
    }

    private static JavaArchive jar(String packageName, StringAsset beansXml) {
        return jar(packageName).addAsManifestResource(beansXml, "beans.xml");
    }

    private static TestApplication application() throws IOException {
        return new TestApplication(folder, jar("shop"))
                .with(
                        jar("api"),
                        jar("modeall", beansXml("all", "")),
                        jar("modenone", beansXml("none", "")),
                        jar("trimmed", beansXml("all", "<trim/>")),
                        jar("empty", new StringAsset("")),
                        jar("implicit"),
                        jar("inject"),
                        jar("extension").addAsServiceProvider(Extension.class.getName(), "extension.Nothing"),
                        jar("enabling", beansXml("annotated", """
                                <alternatives><class>enabling.Hi</class></alternatives>
                                <interceptors><class>enabling.Shout</class></interceptors>
                                <decorators><class>enabling.Exclaim</class></decorators>
                                <interceptor/>""")),
                        jar("scan", beansXml("annotated", """
                                <scan>
                                  <exclude name="scan.a.*"/>
                                  <exclude name="scan.b.**"/>
                                  <exclude name="scan.IfAvailable"><if-class-available name="api.Greeter"/></exclude>
                                  <exclude name="scan.IfNotAvailable"><if-class-not-available name="api.Greeter"/></exclude>
                                  <exclude name="scan.IfProperty"><if-system-property name="java.version"/></exclude>
                                  <exclude name="scan.IfOtherValue"><if-system-property name="java.version" value="live"/></exclude>
                                </scan>
                                <w:scan xmlns:w="http://jboss.org/schema/weld/beans"><w:exclude pattern=".*Pattern"/></w:scan>""")),
                        indexedJar(),
                        jar("twice"),
                        Sources.part(all, "twice", "twice-again.jar"));
    }

    /** Its index lacks one class, and says of a class without annotations that it has them. */
    private static JavaArchive indexedJar() throws IOException {
        JavaArchive jar = jar("indexed");
        Indexer indexer = new Indexer();
        ByteArrayOutputStream index = new ByteArrayOutputStream();
        indexer.index(jar.get("indexed/InIndex.class").getAsset().openStream());
        new IndexWriter(index).write(indexer.complete());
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
        assertThat(loaded)
                .contains("modeall.PlainInAll")
                .doesNotContain("shop.Unannotated", "inject.OnlyJakartaInject")
                .noneMatch(name -> name.contains("NeverLoaded"));
    }

    @Test
    void logsEachArchiveThatWeldServletWouldIgnore() {
        assertThat(log.text())
                .containsPattern("INFO.* implicit.jar has no beans.xml")
                .doesNotContain("inject.jar has no");
    }

    @Test
    void warnsOfWhatIsEasilyOverlooked() {
        assertThat(log.warnings())
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("javax.inject").endsWith("classes: shop.OldStyle"),
                        line -> assertThat(line).contains("@Stateless").endsWith("shop.Enterprise"),
                        line -> assertThat(line).contains("Nothing serves Jakarta Enterprise Beans", "shop.Enterprise"),
                        line -> assertThat(line).contains("enabling.jar/META-INF/beans.xml, line 5", "<interceptor>"),
                        line -> assertThat(line).contains("twice.jar", "twice-again.jar", "twice.Twice"));
    }

    @Test
    void jarsCanBeExcludedAndAnEmptyBeansXmlCanMeanAll() throws IOException {
        try (TestApplication application = application()
                .set("graft.discovery.excludeJars", "mode*.jar,\n impl?cit.jar")
                .set("graft.discovery.emptyBeansXmlMeansAll", true)
                .start()) {
            assertThat(application.beanNames())
                    .contains("plainInEmpty", "keptByTrim")
                    .doesNotContain("plainInAll", "implicit");
        }
    }

    @Test
    void aBeansXmlCanBeRequiredAndArchivesMerged() throws IOException {
        try (TestApplication application = application()
                .set("graft.discovery.requireBeansXml", true)
                .set("graft.discovery.mergeArchives", true)
                .start()) {
            assertThat(application.beanNames())
                    .contains("annotated", "scopedInEmpty")
                    .doesNotContain("implicit", "twice");
            assertThat(application.ask("mainGreets")).isEqualTo("HI!");
        }
    }

    @Test
    void weldServletsNamesForTwoOfTheseSettingsStillWork() throws IOException {
        String prefix = "org.jboss.weld.environment.servlet.";
        try (TestApplication application = application()
                .set(prefix + "emptyBeansXmlModeAll", true)
                .set(prefix + "archive.isolation", false)
                .start()) {
            assertThat(application.beanNames()).contains("plainInEmpty");
            assertThat(application.ask("mainGreets")).isEqualTo("HI!");
        }
    }
}
