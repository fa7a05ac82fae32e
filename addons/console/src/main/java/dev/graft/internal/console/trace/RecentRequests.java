package dev.graft.internal.console.trace;

import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens a trace for each request, and keeps the latest. */
public final class RecentRequests implements Filter {
    private static final int KEPT = 100;
    private static final int LONGEST_PATH = 200;

    private final Requests requests;
    private final Deque<Trace> latest = new ArrayDeque<>();
    private long count;

    public RecentRequests(Requests requests) {
        this.requests = requests;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestState state = requests.current();
        if (state == null
                || !(request instanceof HttpServletRequest http)
                || http.getServletPath().equals("/graft")) {
            chain.doFilter(request, response);
            return;
        }
        // Without the query, which is the user's, and without path parameters, where a session id can be.
        String line = http.getMethod() + " " + http.getRequestURI().replaceAll(";[^/]*", "");
        Trace trace = new Trace(line.substring(0, Math.min(line.length(), LONGEST_PATH)));
        CallTracer.TRACES.put(state, trace);
        state.onDestroy(() -> {
            CallTracer.TRACES.remove(state);
            trace.end();
        });
        keep(trace);
        int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
        try {
            chain.doFilter(request, response);
            // The status of an async request is not known yet, and its response may be gone.
            status = state.isAsync() ? 0 : ((HttpServletResponse) response).getStatus();
        } finally {
            trace.setStatus(status);
        }
    }

    private synchronized void keep(Trace trace) {
        count++;
        latest.addFirst(trace);
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    public synchronized long count() {
        return count;
    }

    /** The latest first. */
    public synchronized List<Map<String, @Nullable Object>> describe() {
        List<Map<String, @Nullable Object>> requests = new ArrayList<>();
        latest.forEach(trace -> requests.add(trace.describe(count - requests.size())));
        return requests;
    }
}
