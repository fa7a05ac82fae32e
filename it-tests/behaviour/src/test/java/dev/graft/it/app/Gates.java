package dev.graft.it.app;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Lets a test hold a thread of the application at a chosen point, and let it go on. */
@WebServlet("/open")
public class Gates extends HttpServlet {
    private static final Map<String, CompletableFuture<Void>> GATES = new ConcurrentHashMap<>();
    private static final Map<Thread, CompletableFuture<Void>> WAITING = new ConcurrentHashMap<>();

    public static CompletableFuture<Void> gate(String name) {
        return GATES.computeIfAbsent(name, key -> new CompletableFuture<>());
    }

    public static void waitAt(String name) {
        Journal.note("waiting at " + name);
        WAITING.put(Thread.currentThread(), gate(name));
        try {
            gate(name).orTimeout(60, TimeUnit.SECONDS).join();
        } finally {
            WAITING.remove(Thread.currentThread());
        }
    }

    /** Whether a thread waits at a gate that is still closed. */
    static boolean holds(Thread thread) {
        CompletableFuture<Void> gate = WAITING.get(thread);
        return gate != null && !gate.isDone();
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
        gate(request.getQueryString()).complete(null);
    }
}
