package dev.graft.internal.discovery;

/** The implementations of Jakarta REST that Graft tells apart. */
public enum RestLibrary {
    JERSEY(
            "org/glassfish/jersey/server/ResourceConfig",
            "org/glassfish/jersey/ext/cdi1x/internal/CdiComponentProvider"),
    RESTEASY("org/jboss/resteasy/core/SynchronousDispatcher", "org/jboss/resteasy/cdi/ResteasyCdiExtension");

    private final String server;
    private final String bridgeToCdi;

    RestLibrary(String server, String bridgeToCdi) {
        this.server = server;
        this.bridgeToCdi = bridgeToCdi;
    }

    public boolean isIn(ClassLoader loader) {
        return loader.getResource(server + ".class") != null;
    }

    /** Whether the part is there that has CDI make the library's resources. */
    public boolean usesCdiIn(ClassLoader loader) {
        return loader.getResource(bridgeToCdi + ".class") != null;
    }
}
