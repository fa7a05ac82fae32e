package dev.graft.it.harness;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one server that all tests of a run share, unless they need a set-up of their own. */
public final class SharedServer {
    private static @Nullable Server server;
    private static Consumer<Server> setUp = unchanged -> {};

    private SharedServer() {}

    /** Changes the server's set-up. Call it before anything uses the server. */
    public static synchronized void configure(Consumer<Server> configuration) {
        setUp = configuration;
    }

    public static synchronized Server get() {
        if (server == null) {
            Server created = ServerKind.current().create();
            setUp.accept(created);
            server = created.start();
        }
        return server;
    }
}
