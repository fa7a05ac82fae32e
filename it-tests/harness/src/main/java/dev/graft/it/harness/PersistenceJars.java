package dev.graft.it.harness;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What an application adds for transactions and JPA. */
public final class PersistenceJars {
    public static final String H2 = "com.h2database:h2:" + Project.version("h2");
    public static final String POSTGRESQL = "org.postgresql:postgresql:" + Project.version("postgresql");
    public static final String HIBERNATE = "org.hibernate.orm:hibernate-core:" + Project.version("hibernate");

    public static final String ECLIPSELINK = "org.eclipse.persistence:org.eclipse.persistence.jpa:5.0.1";

    private static final List<Path> GRAFT = Project.withDependencies("addons/persistence", "graft-persistence");

    private PersistenceJars() {}

    /** The same as {@link #with}, and graft-ejb. */
    public static List<Path> withEjb(String... libraries) {
        return Stream.concat(Ejb.JARS.stream(), with(libraries).stream())
                .distinct()
                .toList();
    }

    /** graft-persistence and these libraries, with all that Maven would bring along. The first version of each wins. */
    public static List<Path> with(String... libraries) {
        Set<String> seen = new HashSet<>();
        return Stream.concat(
                        GRAFT.stream(),
                        Arrays.stream(libraries).flatMap(library -> Project.libraries(library).stream()))
                .filter(jar -> seen.add(jar.getFileName().toString().replaceFirst("-[0-9].*", "")))
                .toList();
    }

    /** Resolved only for the tests that need them. */
    private static final class Ejb {
        static final List<Path> JARS = Project.withDependencies("addons/ejb", "graft-ejb").stream()
                .filter(jar -> !jar.getFileName().toString().startsWith("graft-persistence"))
                .toList();
    }
}
