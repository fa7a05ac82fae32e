package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import dev.graft.it.harness.Project;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** Runs the contenders in turns, and prints one table. */
public final class Benchmark {
    private static final int ROUNDS = Integer.getInteger("bench.rounds", 5);

    /** The JIT compilers decide differently in each JVM, which rounds in one JVM would not show. */
    private static final int LAUNCHES = Integer.getInteger("bench.launches", 2);

    private static final Pattern ONLY = Pattern.compile(System.getProperty("bench.only", ""));
    private static final List<Contender> ALL = List.of(Contender.values());

    /** About 40 MB of well-known jars that have no beans. */
    private static final List<String> LIBRARIES = List.of(
            "com.google.guava:guava:33.4.8-jre",
            "org.bouncycastle:bcprov-jdk18on:1.80",
            "org.apache.commons:commons-math3:3.6.1",
            "it.unimi.dsi:fastutil:8.5.15",
            "com.fasterxml.jackson.core:jackson-databind:2.19.2");

    private Benchmark() {}

    public static void main(String[] arguments) {
        Samples.printHead();
        Course.ALL.forEach(Benchmark::requests);
        start("Start, 20 beans", 20, 0, List.of(), StartCost.Past.AN_EARLIER_START);
        start("Start, 2,000 beans among 6,000 classes", 2000, 4000, List.of(), StartCost.Past.NONE);
        start("Start, 20,000 beans", 20_000, 0, List.of(), StartCost.Past.NONE);
        start("Start, the first, 20 beans and libraries", 20, 0, LIBRARIES, StartCost.Past.NONE);
        start("Start, with the index, 20 beans and libraries", 20, 0, LIBRARIES, StartCost.Past.AN_EARLIER_START);
        start("Start, 20 beans, with class-data sharing", 20, 0, List.of(), StartCost.Past.A_CLASS_DATA_ARCHIVE);
        if (ONLY.matcher("Jars").find()) {
            Samples size = new Samples("Jars, MB", "%.2f");
            ALL.forEach(each -> size.add(each, megabytes(each.jars())));
            size.print();
        }
        new BesideWildFly(ROUNDS).print(LAUNCHES, ONLY.asPredicate());
        new BesideQuarkus(ROUNDS).print(ONLY.asPredicate());
        if (ONLY.matcher("Unit tests").find()) {
            new TestCost().print(ROUNDS);
        }
    }

    private static double megabytes(List<Path> jars) {
        return jars.stream()
                .mapToDouble(jar -> (double) jar.toFile().length() / 1e6)
                .sum();
    }

    private static void requests(Course course) {
        List<Course.Request> wanted = course.requests().stream()
                .filter(each ->
                        ONLY.matcher(course.title() + ", " + each.title()).find())
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        Map<String, Samples> rows = new LinkedHashMap<>();
        BiFunction<String, String, Samples> row =
                (name, format) -> rows.computeIfAbsent(name, unused -> new Samples(name, format));
        for (int launch = 0; launch < LAUNCHES; launch++) {
            try (Race race = new Race()) {
                race.launch(course);
                if (course.measuresMemory()) {
                    race.measure(
                            row.apply("Heap after the start, MB", "%.1f"), cost -> (double) cost.meter("heap") / 1e6);
                    race.measure(
                            row.apply("Serialized session, bytes", "%.0f"), cost -> (double) cost.meter("session"));
                }
                for (Course.Request each : wanted) {
                    String path = each.path();
                    String request = course.title() + ", " + each.title();
                    Samples time = row.apply(request + ", µs", "%.2f");
                    Samples memory = row.apply(request + ", bytes", "%.0f");
                    race.warmUp(path);
                    for (int round = 0; round < ROUNDS; round++) {
                        race.round(path).forEach((contender, cost) -> {
                            time.add(contender, cost.micros());
                            memory.add(contender, cost.bytes());
                        });
                    }
                    if (Profiles.WANTED) {
                        race.profile(request, path);
                    }
                    if (course.sessions() == Course.Sessions.WRITTEN) {
                        race.measure(row.apply(request + ", bytes in the file", "%.0f"), RequestCost::storedBytes);
                    }
                }
                if (course.measuresMemory()) {
                    race.measure(row.apply("Heap per session, bytes", "%.0f"), RequestCost::heapPerSession);
                }
            }
        }
        rows.values().forEach(Samples::print);
    }

    private static void start(String title, int beans, int plain, List<String> libraries, StartCost.Past past) {
        if (!ONLY.matcher(title).find()) {
            return;
        }
        List<Path> jars = libraries.isEmpty() ? List.of() : Project.libraries(libraries.toArray(String[]::new));
        JavaArchive classes = StartCost.classes(beans, plain);
        boolean huge = beans > 2000;
        Map<Contender, StartCost> installed = new EnumMap<>(Contender.class);
        try {
            // OpenWebBeans' time grows faster than the number of beans, and would take up most of the run.
            ALL.stream()
                    .filter(each -> !huge || each != Contender.OPENWEBBEANS)
                    .forEach(each -> installed.put(each, new StartCost(each, classes, jars, past)));
            installed.values().forEach(StartCost::prepare);
            Samples time = new Samples(
                    title + (jars.isEmpty() ? "" : " of %.0f MB".formatted(megabytes(jars))) + ", s", "%.2f");
            Samples own = new Samples(title + ", in Graft's own code, s", "%.2f");
            for (int round = 0; round < (huge ? Math.min(ROUNDS, 3) : ROUNDS); round++) {
                installed.forEach((contender, server) -> time.add(contender, server.measure()));
                own.add(Contender.NONE, 0);
                own.add(
                        Contender.GRAFT,
                        requireNonNull(installed.get(Contender.GRAFT)).outsideWeld());
            }
            time.print();
            if (Profiles.WANTED) {
                requireNonNull(installed.get(Contender.GRAFT)).profile(title);
            }
            if (beans >= 2000) {
                own.print();
            }
        } finally {
            installed.values().forEach(StartCost::close);
        }
    }
}
