package dev.graft.it.benchmark.annotated;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request that is timed. It fails unless its work has the right result. */
abstract class Timed extends HttpServlet {
    private static final byte[] OK = "ok".getBytes(UTF_8);

    abstract boolean work(HttpServletRequest request);

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setStatus(work(request) ? 200 : 500);
        response.getOutputStream().write(OK);
    }

    /** Null without CDI. */
    final <T> @Nullable T proxy(Class<T> type) {
        return Boolean.parseBoolean(getServletContext().getInitParameter("cdi")) ? Current.select(type) : null;
    }

    /** What an application without CDI does in place of a session bean. */
    static <T> T inSession(HttpSession session, Class<T> type, Supplier<? extends T> constructor) {
        Object known = session.getAttribute(type.getName());
        if (known == null) {
            known = constructor.get();
            session.setAttribute(type.getName(), known);
        }
        return type.cast(known);
    }

    /** Loaded only where there is CDI. */
    private static final class Current {
        static <T> T select(Class<T> type) {
            return CDI.current().select(type).get();
        }
    }
}
