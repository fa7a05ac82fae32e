package dev.graft.it.benchmark;

import dev.graft.it.harness.ServerKind;
import java.util.List;

/**
 * One set-up on which all contenders run.
 *
 * @param title how its rows begin
 * @param kind the server
 * @param second whether it has the second application
 * @param sessions where the server keeps them
 * @param requests what is measured on it
 */
record Course(String title, ServerKind kind, boolean second, Sessions sessions, List<Request> requests) {
    private static final Request PLAIN = new Request("plain", "no bean");
    private static final Request BEANS = new Request("beans", "30 bean calls");
    private static final Request ASYNC = new Request("async", "async with 30 bean calls");
    private static final Request INTERCEPTED = new Request("one", "10 calls through one interceptor");
    private static final List<Request> OF_SECOND = List.of(
            BEANS,
            new Request("hidden", "the same to package-private methods"),
            INTERCEPTED,
            new Request("three", "10 calls through three interceptors"));
    private static final List<Request> STORED =
            List.of(new Request("single", "1 bean"), new Request("twenty", "20 beans"));

    static final List<Course> ALL = List.of(
            new Course(
                    "Tomcat",
                    ServerKind.TOMCAT,
                    false,
                    Sessions.IN_MEMORY,
                    List.of(PLAIN, BEANS, new Request("wired", "the same with injection and callbacks"), ASYNC)),
            new Course("Jetty", ServerKind.JETTY, false, Sessions.IN_MEMORY, List.of(PLAIN, BEANS, ASYNC)),
            new Course("Undertow", ServerKind.UNDERTOW, false, Sessions.IN_MEMORY, List.of(PLAIN, BEANS)),
            new Course("Second application on Tomcat", ServerKind.TOMCAT, true, Sessions.IN_MEMORY, OF_SECOND),
            new Course("Second application on Jetty", ServerKind.JETTY, true, Sessions.IN_MEMORY, OF_SECOND),
            new Course(
                    "Jetty with common modules",
                    ServerKind.JETTY,
                    true,
                    Sessions.WRITTEN_WITH_MODULES,
                    List.of(PLAIN, INTERCEPTED, new Request("single", "a stored session with 1 bean"))),
            new Course("Session written", ServerKind.JETTY, true, Sessions.WRITTEN, STORED),
            new Course("Session read and written", ServerKind.JETTY, true, Sessions.READ_AND_WRITTEN, STORED));

    /** Browsers send one request at a time, for which the server's code is no longer in the processor's caches. */
    int pipeline() {
        return sessions == Sessions.WRITTEN_WITH_MODULES ? 1 : Load.DEEP_PIPELINE;
    }

    /** Memory is measured on one course only. */
    boolean measuresMemory() {
        return kind == ServerKind.TOMCAT && !second;
    }

    /** All but the first use Jetty's file store, and the last does so without its cache. */
    enum Sessions {
        IN_MEMORY,
        WRITTEN,
        /** In the environment ee10, with WebSocket. */
        WRITTEN_WITH_MODULES,
        READ_AND_WRITTEN
    }

    record Request(String path, String title) {}
}
