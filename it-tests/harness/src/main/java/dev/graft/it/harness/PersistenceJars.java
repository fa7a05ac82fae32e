package dev.graft.it.harness;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What an application adds for transactions and JPA. */
public final class PersistenceJars {
    public static final String H2 = "com.h2database:h2:" + Project.version("h2");
    public static final String POSTGRESQL = "org.postgresql:postgresql:" + Project.version("postgresql");
    public static final String HIBERNATE = "org.hibernate.orm:hibernate-core:" + Project.version("hibernate");

    private static final List<Path> GRAFT = Project.withDependencies("integration-persistence", "graft-persistence");

    private PersistenceJars() {}

    /** graft-persistence and these libraries, with all that Maven would bring along. */
    public static List<Path> with(String... libraries) {
        return Stream.concat(
                        GRAFT.stream(),
                        Arrays.stream(libraries).flatMap(library -> Project.libraries(library).stream()))
                .distinct()
                .toList();
    }
}
