package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compares what the Maven plugin makes of one small application with what Quarkus makes of it. */
final class BesideQuarkus {
    private static final Path OWN_JDK = Path.of(System.getProperty("java.home"));

    /** A launch takes seconds, and varies by a fifth. */
    private static final int LAUNCHES_PER_ROUND = 3;

    private static final int FIRST_SAVES = 2;

    /** Quarkus looks for changes at most once in two seconds. */
    private static final Duration BETWEEN_SAVES = Duration.ofMillis(2500);

    private final Map<String, Map<JournalProject.Kind, List<Double>>> rows = new LinkedHashMap<>();
    private final int rounds;

    BesideQuarkus(int rounds) {
        this.rounds = rounds;
    }

    void print(Predicate<String> wanted) {
        if (wanted.test("Quarkus, launch")) {
            launches(OWN_JDK, "Java " + Runtime.version().feature());
            Optional.ofNullable(System.getenv("JAVA25_HOME")).ifPresent(home -> launches(Path.of(home), "Java 25"));
        }
        if (wanted.test("Quarkus, save")) {
            saves();
        }
        if (rows.isEmpty()) {
            return;
        }
        System.out.println(
                "\n| Measurement | Quarkus | Quarkus with its archive | Graft | Graft with the starter | Graft / Quarkus |\n|---|---|---|---|---|---|");
        rows.forEach((title, values) -> {
            StringJoiner row = new StringJoiner(" | ", "| ", " |").add(title);
            for (JournalProject.Kind kind : JournalProject.Kind.values()) {
                List<Double> own = values.get(kind);
                row.add(own == null ? "" : new Spread(own).cell(title.endsWith("MB") ? "%.0f" : "%.2f"));
            }
            System.out.println(row.add(new Spread(requireNonNull(values.get(JournalProject.Kind.GRAFT)))
                    .shareOf(new Spread(requireNonNull(values.get(JournalProject.Kind.QUARKUS))))));
        });
    }

    private void launches(Path jdk, String java) {
        List<JournalProject> projects = Stream.of(JournalProject.Kind.values())
                .map(kind -> new JournalProject(kind, jdk))
                .toList();
        projects.forEach(JournalProject::build);
        // The first launch of each sets up its folders, and does not count.
        for (int launch = 0; launch <= rounds * LAUNCHES_PER_ROUND; launch++) {
            for (JournalProject project : projects) {
                long began = System.nanoTime();
                try (Child program = project.launch()) {
                    project.awaitRow(program, "edit 0");
                    if (launch > 0) {
                        add("Launch to the first row, " + java + ", s", project, secondsSince(began));
                        add("Resident memory, " + java + ", MB", project, Load.residentMegabytes(program.handle()));
                    }
                }
            }
        }
        projects.forEach(JournalProject::delete);
    }

    private void saves() {
        for (JournalProject.Kind kind :
                List.of(JournalProject.Kind.QUARKUS, JournalProject.Kind.GRAFT, JournalProject.Kind.GRAFT_STARTER)) {
            JournalProject project = new JournalProject(kind, OWN_JDK);
            try (Child maven = project.develop()) {
                project.awaitRow(maven, "edit 0");
                for (int save = 1; save <= FIRST_SAVES + 2 * rounds; save++) {
                    Project.io(() -> {
                        Thread.sleep(BETWEEN_SAVES.toMillis());
                        return maven;
                    });
                    long began = System.nanoTime();
                    project.edit("edit " + (save - 1), "edit " + save);
                    project.awaitRow(maven, "edit " + save);
                    add(
                            save <= FIRST_SAVES
                                    ? "One of the first two saves to its answer, s"
                                    : "A later save to its answer, s",
                            project,
                            secondsSince(began));
                }
            }
            project.delete();
        }
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    private void add(String title, JournalProject project, double value) {
        rows.computeIfAbsent(title, first -> new EnumMap<>(JournalProject.Kind.class))
                .computeIfAbsent(project.kind(), first -> new ArrayList<>())
                .add(value);
    }
}
