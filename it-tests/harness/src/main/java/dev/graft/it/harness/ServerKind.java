package dev.graft.it.harness;

import java.util.Locale;

/** The servers that Graft is tested on. The system property {@code server} chooses one for a run. */
public enum ServerKind {
    TOMCAT,
    TOMCAT10,
    JETTY,
    JETTY120,
    UNDERTOW,
    /** Felix with its HTTP Whiteboard, whose release is the one that counts. */
    FELIX;

    public static ServerKind current() {
        return valueOf(System.getProperty("server", "tomcat").toUpperCase(Locale.ROOT));
    }

    public boolean isTomcat() {
        return this == TOMCAT || this == TOMCAT10;
    }

    public boolean isJetty() {
        return this == JETTY || this == JETTY120;
    }

    /** The release that the tests run on, unless the system property {@code it.release} names another. */
    public String release() {
        return System.getProperty(
                "it.release",
                switch (this) {
                    case TOMCAT -> "11.0.24";
                    case TOMCAT10 -> "10.1.59";
                    case JETTY -> "12.1.12";
                    case JETTY120 -> "12.0.31";
                    case UNDERTOW -> Project.version("undertow");
                    case FELIX -> Project.version("whiteboard");
                });
    }

    /** A server of this kind, set up in a new folder and not yet started. */
    public Server create() {
        return create(release());
    }

    public Server create(String release) {
        if (this == FELIX) {
            return OsgiServer.forWars();
        }
        if (isTomcat()) {
            return new TomcatServer(this, Distributions.home("org.apache.tomcat:tomcat", release));
        }
        return isJetty() ? jetty(release, this == JETTY ? "ee11" : "ee10") : new UndertowServer(release);
    }

    /** A Jetty of this kind with an environment such as ee10. */
    public JettyServer jetty(String release, String environment) {
        return new JettyServer(this, Distributions.home("org.eclipse.jetty:jetty-home", release), environment);
    }
}
