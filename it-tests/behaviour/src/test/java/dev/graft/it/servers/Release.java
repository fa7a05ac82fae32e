package dev.graft.it.servers;

import dev.graft.it.Programs;
import dev.graft.it.harness.*;
import java.util.stream.Stream;

/** A release of this run's server, and the way to start it. */
record Release(String version, Way way) {
    enum Way {
        STOCK,
        AS_MODULES,
        ON_JAVA_25
    }

    /** The present release, the first of its line that Maven has, and some that distributions ship. */
    static Stream<Release> all() {
        ServerKind kind = ServerKind.current();
        Stream<String> older =
                switch (kind) {
                    case TOMCAT -> Stream.of("11.0.1");
                    case TOMCAT10 -> Stream.of("10.1.1", "10.1.6", "10.1.16", "10.1.20");
                    case JETTY -> Stream.of("12.1.0");
                    case JETTY120 -> Stream.of("12.0.0", "12.0.3", "12.0.16");
                    case UNDERTOW -> Stream.of("2.3.0.Final");
                    case FELIX -> Stream.of();
                };
        Stream<Way> ways =
                switch (kind) {
                    case TOMCAT -> Stream.of(Way.STOCK, Way.ON_JAVA_25);
                    case JETTY, JETTY120 -> Stream.of(Way.STOCK, Way.AS_MODULES);
                    default -> Stream.of(Way.STOCK);
                };
        return Stream.concat(
                ways.map(way -> new Release(kind.release(), way)),
                older.map(version -> new Release(version, Way.STOCK)));
    }

    Server start() {
        Server server = ServerKind.current().create(version);
        if (way == Way.ON_JAVA_25) {
            server.java().set(0, Programs.requireJava("JAVA25_HOME").toString());
        }
        if (server instanceof JettyServer jetty) {
            jetty.with("EE-websocket-jakarta");
            if (way == Way.AS_MODULES) {
                jetty.asModules();
            }
        }
        return server.start();
    }

    /** Jetty could not dispatch to another context at first. */
    boolean dispatchesAcrossContexts() {
        return !version.matches("12\\.0\\.[0-8]");
    }
}
