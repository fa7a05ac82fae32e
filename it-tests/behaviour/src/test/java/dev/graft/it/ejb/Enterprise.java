package dev.graft.it.ejb;

import dev.graft.it.Checks;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.util.Arrays;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Builds applications that have graft-ejb, with the libraries that Maven would give them. */
public final class Enterprise {
    private Enterprise() {}

    public static WebArchive with(WebArchive war, String... libraries) {
        return war.addAsLibraries(Wars.files(PersistenceJars.withEjb(libraries)));
    }

    static WebArchive war(String name, Class<?>... classes) {
        return with(Checks.war(name, classes));
    }

    /** Compiles classes with the imports of EJB. */
    static JavaArchive compile(String jarName, String... texts) {
        String imports =
                "import jakarta.ejb.*; import jakarta.ejb.Singleton; import jakarta.ejb.Startup; import jakarta.ejb.Timer;";
        return Sources.compile(
                jarName, Arrays.stream(texts).map(text -> imports + text).toArray(String[]::new));
    }

    static WebArchive withSources(WebArchive war, String... texts) {
        return war.merge(compile("sources.jar", texts), "WEB-INF/classes");
    }
}
