package dev.graft.it.osgi;

import static dev.graft.it.Checks.eventually;
import static dev.graft.it.osgi.Greeters.SAY;
import static dev.graft.it.osgi.Greeters.beans;
import static dev.graft.it.osgi.Greeters.greeter;
import static dev.graft.it.osgi.Greeters.probe;
import static dev.graft.it.osgi.Greeters.said;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Bundles;
import dev.graft.it.harness.OsgiServer;
import dev.graft.it.harness.Wars;
import java.util.Map;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;

/** The life of a bundle's container, in a framework without the Servlet API. */
@Needs(Needs.Feature.OSGI)
class ContainersIT extends InFramework {
    private static final String LIFE = "@ApplicationScoped class Life {" + SAY + """
              void a(@Observes Startup event) { say("Startup"); }
              void b(@Observes Shutdown event) { say("Shutdown"); }
              @PreDestroy void c() { say("@PreDestroy"); }
            }""";

    private static final String[] INTERCEPTED = {
        "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) @interface Loud {}",
        """
        @Loud @Interceptor @Priority(1) class Shouting {
          @AroundInvoke Object shout(InvocationContext call) throws Exception { return call.proceed() + "!"; }
        }""",
        "@RequestScoped class Count { int count; @Loud String next() { return \"\" + ++count; } }",
        probe("@Inject Count count;", "count.next(); return count.next();")
    };

    @Override
    OsgiServer create() {
        return OsgiServer.felix();
    }

    @Test
    void aContainerStartsAndStopsWithItsBundleAgainAndAgain() {
        install(beans("life", LIFE), Map.of());

        for (int round = 0; round < 2; round++) {
            assertThat(said(framework.run("start life"))).containsExactly("Startup");
            assertThat(said(framework.run("stop life"))).containsExactly("Shutdown", "@PreDestroy");
        }
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void aBundleWithoutABeansXmlGetsNone() {
        assertThat(start(Greeters.plain("life", LIFE))).doesNotContain("said", "Graft");
    }

    @Test
    void stoppingGraftStopsAllContainersAndStartingItFindsTheirBundles() {
        start(beans("life", LIFE));
        start(greeter("english"));

        assertThat(said(framework.run("stop " + OsgiServer.GRAFT))).containsExactly("Shutdown", "@PreDestroy");
        assertThat(framework.services("english")).isEmpty();
        assertThat(start(beans("late", INTERCEPTED))).doesNotContain("Graft");

        assertThat(said(framework.run("start " + OsgiServer.GRAFT))).containsExactly("Startup");
        assertThat(framework.services("english")).isEqualTo("api.Greeter {}");
        assertThat(framework.call("late", "x")).isEqualTo("2!");
        assertThat(log()).doesNotContain("refreshes");
    }

    @Test
    void aBundleThatHasLoadedAllItsClassesBeforeGraftStartsIsRefreshed() {
        framework.run("stop " + OsgiServer.GRAFT);
        start(beans("eager", """
                        @ApplicationScoped @Publish(Function.class)
                        public class Only implements BundleActivator, Function<String, Object> {
                          public void start(BundleContext context) {}
                          public void stop(BundleContext context) {}
                          public Object apply(String text) { return "served"; }
                        }"""), Map.of("Bundle-Activator", "eager.Only"));

        assertThat(framework.run("start " + OsgiServer.GRAFT)).contains("Graft refreshes eager");
        eventually(() -> assertThat(framework.call("eager", "x")).isEqualTo("served"));
    }

    @Test
    void aBundleWithLazyActivationNeedsNobodyToLoadItsClasses() {
        assertThat(said(start(beans("life", LIFE), Map.of("Bundle-ActivationPolicy", "lazy"))))
                .containsExactly("Startup");
        assertThat(said(framework.run("stop life"))).containsExactly("Shutdown", "@PreDestroy");
    }

    @Test
    void proxiesAndInterceptorsReachPackagePrivateMethodsAlsoAfterARestart() {
        start(beans("loud", INTERCEPTED));
        assertThat(framework.call("loud", "x")).isEqualTo("2!");

        framework.run("stop loud");
        framework.run("start loud");
        assertThat(framework.call("loud", "x")).isEqualTo("2!");
    }

    @Test
    void proxiesWorkForTypesOfOtherBundlesThatThisOneDoesNotImport() {
        start(beans(
                "far",
                """
                @ApplicationScoped class Producers {
                  @Produces @RequestScoped Greeter greeter() { return name -> "Hi " + name; }
                  @Produces @ApplicationScoped List<String> names() { return List.of("Ada"); }
                }""",
                """
                @jakarta.decorator.Decorator @Priority(1) abstract class Polite implements News {
                  @Inject @jakarta.decorator.Delegate News plain;
                  public String text() { return plain.text() + ", please"; }
                }""",
                "@ApplicationScoped class Local implements News { public String text() { return \"read\"; } }",
                "@ApplicationScoped public class Heir extends Base {}",
                probe(
                        "@Inject Greeter greeter; @Inject List<String> names; @Inject Heir heir; @Inject News news;",
                        "return greeter.greet(names.get(0)) + \" \" + heir.secret() + \" \" + news.text();")));

        assertThat(framework.call("far", "x")).isEqualTo("Hi Ada kept read, please");
    }

    @Test
    void aProxyThatNeedsAHiddenTypeAndAPackagePrivateMethodIsExplained() {
        start(beans(
                "stuck",
                "@ApplicationScoped public class Heir extends Base { void own() {} }",
                probe("@Inject Heir heir;", "return heir.secret();")));

        assertThat(framework.call("stuck", "x")).startsWith("threw");
        assertThat(log()).contains("stuck.Heir: It has package-private parts", "does not see hidden.Secret");
    }

    @Test
    void soIsOneForAClassOfAnotherBundleThatNamesAPackagePrivateType() {
        start(beans(
                "stuck",
                "@Dependent class Maker { @Produces @ApplicationScoped Client client() { return new Client(); } }",
                probe("@Inject Client client;", "return client.get();")));

        assertThat(framework.call("stuck", "x")).startsWith("threw");
        assertThat(log()).contains("api.Client: It is in another bundle and names package-private types", "Singleton");
    }

    @Test
    void anUpdateOfGraftItselfBringsAllContainersBack() {
        start(beans("loud", INTERCEPTED));
        assertThat(framework.call("loud", "x")).isEqualTo("2!");

        framework.run("update " + OsgiServer.GRAFT + " " + Bundles.graftJar());

        eventually(() -> assertThat(framework.call("loud", "x")).isEqualTo("2!"));
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void aBundleThatAnotherThreadRestartsWhileItsContainerStartsEndsUpWithOne() {
        start(beans("restarted", "@ApplicationScoped class Life {" + SAY + """
                  void a(@Observes Startup event, Bundle bundle) {
                    say("Startup");
                    if (System.setProperty("restarted", "once") != null) { return; }
                    new Thread(() -> {
                      try { bundle.stop(); bundle.start(); say("restarted"); } catch (BundleException e) { say(e); }
                    }).start();
                    // Equinox keeps the bundle's lock until this returns, and Felix does not.
                    while (bundle.getState() == Bundle.ACTIVE && Bundle.class.getResource("/org/apache/felix/framework/Felix.class") != null) {
                      Thread.onSpinWait();
                    }
                  }
                  void b(@Observes Shutdown event) { say("Shutdown"); }
                }""", probe("", "return text;")));

        eventually(() -> assertThat(said(log()))
                .contains("restarted")
                .filteredOn(line -> line.startsWith("S"))
                .containsExactly("Startup", "Shutdown", "Startup"));
        eventually(() -> assertThat(framework.call("restarted", "served")).isEqualTo("served"));
    }

    @Test
    void eachBundleHasItsOwnBeansAndItsOwnCurrentContainer() {
        for (String name : new String[] {"one", "two"}) {
            start(
                    beans(
                            name,
                            "@Named(\"own\") @Dependent class Own { public String toString() { return \"" + name
                                    + "\"; } }",
                            probe(
                                    "",
                                    "return CDI.current().select(jakarta.enterprise.inject.literal.NamedLiteral.of(text)).get();")));
        }

        assertThat(framework.call("one", "own")).isEqualTo("one");
        assertThat(framework.call("two", "own")).isEqualTo("two");
    }

    @Test
    void beansAreFoundInJarsOnTheClassPathAndInFragments() {
        JavaArchive all = Greeters.plain(
                "parts",
                "@Named @Dependent class Inner {}",
                "@Named @Dependent class Attached {}",
                probe(
                        "@Inject jakarta.enterprise.inject.spi.BeanManager manager;",
                        "return manager.getBeans(text).size();"));
        install(only(all, "Attached", "attached.jar"), Map.of("Fragment-Host", "parts"));
        start(
                Bundles.withBeansXml(only(all, "Probe", "parts.jar"))
                        .add(only(all, "Inner", "inner.jar"), "lib", ZipExporter.class),
                Map.of("Bundle-ClassPath", ".,lib/inner.jar"));

        assertThat(framework.call("parts", "inner")).isEqualTo("1");
        assertThat(framework.call("parts", "attached")).isEqualTo("1");
    }

    private static JavaArchive only(JavaArchive all, String className, String jarName) {
        return ShrinkWrap.create(JavaArchive.class, jarName)
                .merge(all, path -> path.get().endsWith("/" + className + ".class"));
    }

    @Test
    void aBundlesBeansXmlAndItsExtensionsOfBothKindsCount() {
        String spi = "jakarta.enterprise.inject.build.compatible.spi.";
        start(Greeters.plain(
                        "extended",
                        "class Plain { public String toString() { return \"plain\"; } }",
                        """
                        public class Portable implements jakarta.enterprise.inject.spi.Extension {
                          void add(@Observes jakarta.enterprise.inject.spi.AfterBeanDiscovery event) {
                            event.addBean().types(Greeter.class).scope(ApplicationScoped.class)
                                .<Greeter>createWith(creation -> name -> "added " + name);
                          }
                        }""",
                        "public class Compatible implements " + spi + "BuildCompatibleExtension {" + SAY + "@" + spi
                                + "Discovery public void discover() { say(" + spi
                                + "AnnotationBuilder.of(Urgent.class).build().name()); } }",
                        probe("@Inject Plain plain; @Inject Greeter greeter;", "return greeter.greet(\"\" + plain);"))
                .addAsManifestResource(Wars.beansXml("all", ""), "beans.xml")
                .addAsServiceProvider("jakarta.enterprise.inject.spi.Extension", "extended.Portable")
                .addAsServiceProvider(spi + "BuildCompatibleExtension", "extended.Compatible"));

        assertThat(framework.call("extended", "x")).isEqualTo("added plain");
        assertThat(said(log())).containsExactly("api.Urgent");
    }

    @Test
    void theBundleItsContextItsHeadersAndItsFilesAreInjected() {
        JavaArchive bundle = beans("own", probe("""
                @Inject Bundle bundle; @Inject BundleContext context;
                @Inject @ManifestHeader("Shop-Name") String name;
                @Inject @ManifestHeader("Absent") Optional<String> absent;
                @Inject @DataFile("notes.txt") java.nio.file.Path notes;
                @Inject @DataFile File folder;""", """
                try {
                  java.nio.file.Files.writeString(notes, text, java.nio.file.StandardOpenOption.CREATE, java.nio.file.StandardOpenOption.APPEND);
                  return List.of(bundle.getSymbolicName(), context.getBundle() == bundle, name, absent,
                      List.of(folder.list()), java.nio.file.Files.readString(context.getDataFile("notes.txt").toPath()));
                } catch (IOException e) { throw new UncheckedIOException(e); }"""));
        start(bundle, Map.of("Shop-Name", "Corner"));
        assertThat(framework.call("own", "a")).isEqualTo("[own, true, Corner, Optional.empty, [notes.txt], a]");

        framework.run("update own " + Bundles.write(bundle, Map.of("Shop-Name", "Mall"), framework.base()));
        assertThat(framework.call("own", "b")).isEqualTo("[own, true, Mall, Optional.empty, [notes.txt], ab]");
    }

    @Test
    void aFailureIsReportedAndHarmsNoOtherBundle() {
        start(greeter("english"));

        assertThat(start(beans("broken", "@Dependent class Needy { @Inject Greeter none; }", probe("", "return 1;"))))
                .contains("Graft could not start broken: 1 problem", "broken.Needy.none");
        assertThat(start(beans(
                        "throwing",
                        "@Dependent class Bad { void a(@Observes Startup event) { throw new AssertionError(\"no\"); } }",
                        probe("", "return 1;"))))
                .contains("Graft could not start throwing");

        assertThat(framework.services("broken") + framework.services("throwing"))
                .isEmpty();
        start(beans("user", probe("@Inject @Service Greeter greeter;", "return greeter.greet(text);")));
        assertThat(framework.call("user", "Ada")).isEqualTo("english Ada");
    }

    @Test
    void allWrongDeclarationsAreReportedAtOnce() {
        String log = start(beans(
                "wrong",
                """
                @Dependent class Points {
                  @Inject @Service(filter = "lang=pl") Greeter filter;
                  @Inject @Service String notAnInterface;
                  @Inject @Service Instance<Greeter> instance;
                  @Inject @Service Services<?> unknown;
                  @Inject @ManifestHeader("Absent") String absent;
                  @Inject @ManifestHeader("Bundle-Version") int number;
                  @Inject @DataFile("../other") File outside;
                  void raw(@Observes ServiceChange event) {}
                  void other(@Observes @Service Greeter event) {}
                }""",
                "@Publish class Bare {}",
                "@Publish(Runnable.class) class Other implements News { public String text() { return null; } }",
                "@Publish(properties = \"lang\") class Half implements Runnable { public void run() {} }",
                "@Publish @SessionScoped class OfUser implements Runnable, Serializable { public void run() {} }"));

        assertThat(log)
                .contains(
                        "Graft could not start wrong: 13 problems",
                        "Its filter \"lang=pl\" is not valid",
                        "java.lang.String is no public interface",
                        "@Service does not fill a Instance",
                        "? is no type of a service",
                        "has no header \"Absent\"",
                        "@ManifestHeader does not fill a int",
                        "\"../other\" is outside the bundle's data area",
                        "does not say which services it is for",
                        "No event of its type has @Service",
                        "has no public interface",
                        "as java.lang.Runnable, which is not one of its public interfaces",
                        "Its property \"lang\" has no value",
                        "has no context for @SessionScoped");
    }

    @Test
    void aBundleThatIsBuiltForJakartaEe10GetsItsCallbacks() {
        String log = start(
                beans("life", LIFE),
                Map.of(
                        "Import-Package",
                        "jakarta.annotation;version=\"[2.1,3)\",jakarta.enterprise.*;version=\"[4.0,5)\",*"));

        assertThat(said(log + framework.run("stop life"))).containsExactly("Startup", "Shutdown", "@PreDestroy");
    }

    @Test
    void anAnnotationThatTheManifestDoesNotImportIsWarnedOf() {
        assertThat(Checks.warnings(start(beans("life", LIFE), Map.of("Import-Package", "!jakarta.annotation,*"))))
                .singleElement()
                .asString()
                .contains("life does not import jakarta.annotation", "life.Life");
    }

    @Test
    void aBundleWithAnotherCopyOfAnAnnotationIsReported() {
        install(
                Wars.jar("annotations.jar").addPackage("jakarta.annotation"),
                Map.of("Export-Package", "jakarta.annotation;version=9"));

        assertThat(start(beans("life", LIFE), Map.of("Import-Package", "jakarta.annotation;version=9,*")))
                .contains(
                        "the package jakarta.annotation",
                        "gets it from annotations 1.0.0, and Graft from dev.graft.osgi")
                .doesNotContain("said");
    }

    @Test
    void onlyTheApisCanBeImportedWithoutAMandatoryAttribute() {
        start(beans("looks", probe("", """
                return FrameworkUtil.getBundle(Publish.class).adapt(org.osgi.framework.wiring.BundleWiring.class)
                    .getCapabilities("osgi.wiring.package").stream()
                    .filter(export -> !export.getDirectives().containsKey("mandatory"))
                    .map(export -> export.getAttributes().get("osgi.wiring.package").toString()
                        .replaceFirst("(jakarta[.][a-z]+).*", "$1"))
                    .distinct().sorted().toList();""")));

        assertThat(framework.call("looks", "x"))
                .isEqualTo(
                        "[dev.graft, dev.graft.osgi, jakarta.annotation, jakarta.decorator, jakarta.enterprise, jakarta.inject, jakarta.interceptor]");
    }

    @Test
    void aBundleWhoseServletsAreOptionalRunsWithoutTheServletApi() {
        String log = start(
                beans("partly", LIFE, "@WebServlet(\"/page\") public class Page extends HttpServlet {}"),
                Map.of("Import-Package", "jakarta.servlet.*;resolution:=optional,*"));

        assertThat(log).contains("said: Startup", "is not wired to the Servlet API, so Graft leaves out partly.Page");
    }
}
