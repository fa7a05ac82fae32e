package dev.graft.it.ejb.spec;

import static java.util.stream.Collectors.joining;

import dev.graft.it.app.Actions;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** The checks of one chapter of the specification. They use nothing but Jakarta's APIs. */
public abstract class Chapter extends Actions {
    private static final BlockingQueue<String> NOTES = new LinkedBlockingQueue<>();

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        NOTES.clear();
        super.service(request, response);
    }

    public static void note(Object what) {
        NOTES.add(String.valueOf(what));
    }

    /** What has been noted since the last call. */
    static String notes() {
        List<String> taken = new ArrayList<>();
        NOTES.drainTo(taken);
        return String.join(" ", taken);
    }

    /** Waits for so many notes. */
    static String notes(int count) throws InterruptedException {
        List<String> taken = new ArrayList<>();
        while (taken.size() < count && !taken.contains(null)) {
            taken.add(NOTES.poll(20, TimeUnit.SECONDS));
        }
        return String.join(" ", taken);
    }

    static String all(Object... results) {
        return Arrays.stream(results).map(String::valueOf).collect(joining(" "));
    }

    /** "ok", or the simple name of what the code throws. */
    static String outcome(Work code) {
        return attempt(() -> {
            code.run();
            return "ok";
        });
    }

    @SuppressWarnings("BanJNDI")
    static <T> T find(Class<T> type, String name) throws NamingException {
        return type.cast(InitialContext.doLookup(name));
    }

    static boolean await(CountDownLatch latch) {
        try {
            return latch.await(20, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Code that may throw. */
    public interface Work {
        void run() throws Exception;
    }
}
