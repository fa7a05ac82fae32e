package dev.graft.it.benchmark.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The requests that are timed. Without CDI it keeps the same three objects by hand. */
public class Work extends HttpServlet {
    private static final byte[] OK = "ok".getBytes(UTF_8);
    private static final byte[] WRONG = "wrong".getBytes(UTF_8);

    private Counters.PerApplication application = new Counters.PerApplication();
    private Counters.@Nullable PerRequest requestProxy;
    private Counters.@Nullable PerSession sessionProxy;
    private String kind = "";

    @Override
    public void init() {
        kind = getServletName();
        Object manager = getServletContext().getAttribute("jakarta.enterprise.inject.spi.BeanManager");
        if (manager == null) {
            manager = getServletContext()
                    .getAttribute("org.jboss.weld.environment.servlet.jakarta.enterprise.inject.spi.BeanManager");
        }
        if ((manager != null) != Boolean.parseBoolean(getServletContext().getInitParameter("cdi"))) {
            throw new IllegalStateException("The container under test has not started");
        }
        if (manager != null) {
            application = Lookup.of(manager, Counters.PerApplication.class);
            requestProxy = Lookup.of(manager, kind.equals("wired") ? Counters.Wired.class : Counters.PerRequest.class);
            sessionProxy = Lookup.of(manager, Counters.PerSession.class);
        }
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean right = true;
        if (kind.equals("beans") || kind.equals("wired")) {
            right = call(request) == 75;
        } else if (kind.equals("async") && request.getDispatcherType() == DispatcherType.REQUEST) {
            call(request);
            request.startAsync().dispatch();
            return;
        }
        response.setStatus(right ? 200 : 500);
        response.getOutputStream().write(right ? OK : WRONG);
    }

    private int call(HttpServletRequest request) {
        Counters.PerRequest perRequest = requestProxy != null
                ? requestProxy
                : kind.equals("wired") ? Counters.Wired.byHand(application) : new Counters.PerRequest();
        Counters.PerSession perSession = sessionProxy != null ? sessionProxy : byHand(request.getSession());
        int value = 0;
        for (int i = 0; i < 10; i++) {
            value = perRequest.next(application.next(value));
            perSession.next(value);
            value++;
        }
        return value;
    }

    private static Counters.PerSession byHand(HttpSession session) {
        if (session.getAttribute("counter") instanceof Counters.PerSession known) {
            return known;
        }
        Counters.PerSession created = new Counters.PerSession();
        session.setAttribute("counter", created);
        return created;
    }
}
