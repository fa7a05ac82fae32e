package dev.graft.it.harness;

import java.nio.file.Path;
import java.util.Locale;

/** The servers that Graft is tested on. The system property {@code server} chooses one for a run. */
public enum ServerKind {
    TOMCAT,
    TOMCAT10,
    JETTY,
    JETTY120,
    UNDERTOW;

    public static ServerKind current() {
        return valueOf(System.getProperty("server", "tomcat").toUpperCase(Locale.ROOT));
    }

    public boolean isTomcat() {
        return this == TOMCAT || this == TOMCAT10;
    }

    public boolean isJetty() {
        return this == JETTY || this == JETTY120;
    }

    /** A server of this kind, set up in a new folder and not yet started. */
    public Server create() {
        return isTomcat() ? new TomcatServer(this) : isJetty() ? new JettyServer(this) : new UndertowServer();
    }

    /** The unpacked distribution, which no test writes to. */
    Path home() {
        return Project.list(Project.path("it-tests/harness/target/servers/" + name().toLowerCase(Locale.ROOT)))
                .get(0);
    }
}
