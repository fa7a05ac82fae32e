package dev.graft.it.benchmark;

import static java.util.stream.Collectors.joining;

import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** One suite of unit tests, run with graft-test and with weld-junit5 in turns. */
final class TestCost {
    private static final int BEANS = 200;
    private static final int CLASSES = 50;
    private static final int TESTS = 10;
    private static final String MAIN = """
   public class Main {
     public static void main(String[] arguments) {
       var summary = new org.junit.platform.launcher.listeners.SummaryGeneratingListener();
       org.junit.platform.launcher.core.LauncherFactory.create().execute(
           org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request()
               .selectors(org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage("checks")).build(), summary);
       summary.getSummary().printFailuresTo(new PrintWriter(System.out, true));
       System.out.println(summary.getSummary().getTestsSucceededCount() + " passed");
     }
   }""";
    private final Path folder = Project.newFolder("tests");
    private final List<Path> junit = Project.libraries(
            "org.junit.jupiter:junit-jupiter:5.14.5", "org.junit.platform:junit-platform-launcher:1.14.5");
    // That method leaves out four beans, which the web application has itself.
    private final Path beans = Wars.export(
            ShrinkWrap.create(JavaArchive.class, "beans.jar")
                    .merge(StartCost.classes(BEANS + 4, 0))
                    .addAsManifestResource(Wars.beansXml("annotated", ""), "beans.xml"),
            folder);

    void print(int rounds) {
        List<Path> graft = new ArrayList<>(Project.withDependencies("hosts/test", "graft-test"));
        graft.add(Project.graftJar());
        List<Path> weld = Project.libraries("org.jboss.weld:weld-junit5:5.0.3.Final");
        Map<String, List<Path>> suites = new LinkedHashMap<>();
        suites.put("`@GraftTest`", suite("graft", graft, "@dev.graft.test.GraftTest", ""));
        suites.put(
                "weld-junit5, the same beans",
                suite(
                        "weld",
                        weld,
                        "@org.jboss.weld.junit5.EnableWeld",
                        "@org.jboss.weld.junit5.WeldSetup org.jboss.weld.junit5.WeldInitiator weld = org.jboss.weld.junit5.WeldInitiator.of(new org.jboss.weld.environment.se.Weld());"));
        suites.put(
                "weld-junit5, only the beans that a class injects",
                suite("auto", weld, "@org.jboss.weld.junit5.auto.EnableAutoWeld", ""));
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            suites.forEach((title, classPath) ->
                    seconds.computeIfAbsent(title, first -> new ArrayList<>()).add(measure(classPath)));
        }
        Spread own = new Spread(seconds.values().iterator().next());
        System.out.println("\n| 500 unit tests | Seconds | Graft / this |\n|---|---|---|");
        seconds.forEach((title, all) -> {
            Spread suite = new Spread(all);
            System.out.printf(Locale.ROOT, "| %s | %.1f | %s |%n", title, suite.median(), own.shareOf(suite));
        });
    }

    private List<Path> suite(String name, List<Path> libraries, String annotation, String members) {
        List<Path> classPath = new ArrayList<>(List.of(beans));
        classPath.addAll(junit);
        classPath.addAll(libraries);
        String tests = IntStream.range(0, TESTS)
                .mapToObj(
                        "@org.junit.jupiter.api.Test void test%d() { org.junit.jupiter.api.Assertions.assertEquals(8, bean.depth()); }"
                                ::formatted)
                .collect(joining());
        Stream<String> classes = IntStream.range(0, CLASSES)
                .mapToObj(number -> "package checks; %s class Suite%dTest { %s @Inject shop.Bean%05d bean; %s }"
                        .formatted(annotation, number, members, BEANS - 1 - number, tests));
        Path compiled = folder.resolve(name);
        Wars.unpack(
                Wars.export(
                        Sources.compile(
                                classPath,
                                name + ".jar",
                                Stream.concat(classes, Stream.of(MAIN)).toArray(String[]::new)),
                        folder),
                compiled);
        classPath.add(0, compiled);
        return classPath;
    }
    /** From the launch of the JVM to its end. */
    private double measure(List<Path> classPath) {
        long began = System.nanoTime();
        try (Child run =
                new Child(folder, List.of(Child.java().get(0), "-cp", Child.classPath(classPath), "shop.Main"))) {
            run.awaitExit();
            double seconds = (double) (System.nanoTime() - began) / 1e9;
            run.await(0, CLASSES * TESTS + " passed");
            return seconds;
        }
    }
}
