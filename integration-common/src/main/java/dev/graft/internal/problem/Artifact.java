package dev.graft.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Which of Graft's artifacts would serve a setting or an annotation. It is all that the core knows of its add-ons, and
 * it is for reports about one that is absent.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Artifact {
    CONSOLE("graft-console", List.of("graft.dev", "graft.dev.token", "graft.dev.addresses"), List.of()),
    PERSISTENCE(
            "graft-persistence",
            List.of(
                    "graft.transactions.folder",
                    "graft.transactions.node",
                    "graft.persistence.excludeUnits",
                    "graft.dataSources.maxPoolSize",
                    "graft.dataSource.<id>.name",
                    "graft.dataSource.<id>.url",
                    "graft.dataSource.<id>.user",
                    "graft.dataSource.<id>.password",
                    "graft.dataSource.<id>.driver",
                    "graft.dataSource.<id>.minPoolSize",
                    "graft.dataSource.<id>.maxPoolSize",
                    "graft.dataSource.<id>.application"),
            List.of("jakarta.persistence.PersistenceContext", "jakarta.persistence.PersistenceUnit")),
    EJB(
            "graft-ejb",
            List.of(
                    "graft.ejb.accessTimeout",
                    "graft.ejb.asyncThreads",
                    "graft.ejb.asyncQueue",
                    "graft.timers.threads",
                    "graft.timers.dataSource"),
            List.of("jakarta.ejb.EJB")),
    CONCURRENCY("graft-concurrency", List.of("graft.concurrency.threads", "graft.concurrency.queue"), List.of()),
    SECURITY("graft-security", List.of(), List.of()),
    WEB_PROFILE("graft-web-profile", List.of(), List.of()),
    SOAP("graft-soap", List.of("graft.soap.maxMessageSize", "graft.soap.maxDepth"), List.of());

    private final String id;
    private final List<String> settings;
    private final List<String> annotations;

    Artifact(String id, List<String> settings, List<String> annotations) {
        this.id = id;
        this.settings = settings;
        this.annotations = annotations;
    }

    public static Optional<Artifact> ofAnnotation(String className) {
        return Arrays.stream(values())
                .filter(artifact -> artifact.annotations.contains(className))
                .findFirst();
    }

    public List<String> settings() {
        return settings;
    }

    /** Its coordinates in Maven. */
    @Override
    public String toString() {
        return "dev.graft:" + id;
    }
}
