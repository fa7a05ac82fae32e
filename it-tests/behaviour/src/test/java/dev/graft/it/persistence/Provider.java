package dev.graft.it.persistence;

import dev.graft.it.Checks;
import dev.graft.it.harness.PersistenceJars;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** The JPA providers of the tests. */
enum Provider {
    HIBERNATE(PersistenceJars.HIBERNATE),
    ECLIPSELINK(PersistenceJars.ECLIPSELINK),
    HIBERNATE_6("org.hibernate.orm:hibernate-core:6.6.53.Final"),
    ECLIPSELINK_4("org.eclipse.persistence:org.eclipse.persistence.jpa:4.0.9");

    private final String library;

    Provider(String library) {
        this.library = library;
    }

    /** Those that all tests of JPA run on. */
    static Stream<Provider> current() {
        return Stream.of(HIBERNATE, ECLIPSELINK);
    }

    String library() {
        return library;
    }

    boolean isHibernate() {
        return this == HIBERNATE || this == HIBERNATE_6;
    }

    /** An application with graft-persistence, this provider and H2. */
    WebArchive war(String name, Class<?>... classes) {
        return Persistent.with(Checks.war(name, classes), PersistenceJars.H2, library);
    }
}
