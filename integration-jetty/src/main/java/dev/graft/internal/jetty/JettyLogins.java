package dev.graft.internal.jetty;

import dev.graft.internal.jetty.facade.Authentication;
import dev.graft.internal.jetty.facade.CoreRequests;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.JettyListeners;
import dev.graft.internal.jetty.facade.SecurityTypes.SecurityHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import dev.graft.internal.web.addon.LoginGate;
import dev.graft.spi.Caller;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Moves Jetty's check of roles behind a {@link LoginGate}. Jetty's own authenticator for Jakarta Authentication keeps no
 * login in the session, does not say whether a page is protected, and runs before the Servlet API can forward.
 *
 * <p>So the security handler lets every request through that is neither forbidden nor lacks TLS. The first filter that
 * it reaches, whichever that is, passes it through the gate. Graft's own filter sees to it that there is one.
 */
final class JettyLogins {
    private final JettyListeners listeners;
    private final ServletContextHandler handler;
    private final CoreRequests requests;
    private final Authentication authentication;
    private final LoginGate gate;
    private final String attribute;

    JettyLogins(Jetty jetty, ServletContextHandler handler, SecurityHandler security, LoginGate gate) {
        this.listeners = new JettyListeners(jetty);
        this.handler = handler;
        this.requests = new CoreRequests(jetty);
        this.authentication = new Authentication(jetty, security);
        this.gate = gate;
        this.attribute = JettyLogins.class.getName() + handler.getContextPath();
    }

    /** Returns what undoes it. */
    Runnable install() {
        Object wrapping = listeners.filterWrapper(Gated::new);
        handler.addBean(wrapping);
        // An embedded context keeps its authenticator for its next start, which may have no gate.
        AtomicBoolean gated = new AtomicBoolean(true);
        authentication.letThroughWhile(gated::get);
        return () -> {
            gated.set(false);
            handler.removeBean(wrapping);
        };
    }

    private final class Gated implements Filter {
        private final Filter filter;

        Gated(Filter filter) {
            this.filter = filter;
        }

        @Override
        public void init(FilterConfig config) throws ServletException {
            filter.init(config);
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            Object passed = request.getAttribute(attribute);
            DispatcherType type = request.getDispatcherType();
            if (type == DispatcherType.REQUEST && passed == null) {
                Arrival arrival = new Arrival(request);
                request.setAttribute(attribute, arrival);
                gate.pass(
                        (HttpServletRequest) request,
                        (HttpServletResponse) response,
                        arrival,
                        (inner, out) -> filter.doFilter(inner, out, chain));
            } else if ((type == DispatcherType.ASYNC || type == DispatcherType.ERROR)
                    && passed instanceof Arrival arrival) {
                filter.doFilter(
                        gate.resume((HttpServletRequest) request, (HttpServletResponse) response, arrival),
                        response,
                        chain);
            } else {
                filter.doFilter(request, response, chain);
            }
        }

        @Override
        public void destroy() {
            filter.destroy();
        }
    }

    private final class Arrival implements LoginGate.Entrance {
        private final Object request;
        private final @Nullable Object constraint;
        private volatile @Nullable Object state;

        Arrival(ServletRequest given) {
            request = requests.behind(given);
            constraint = authentication.constraintOf(request);
        }

        @Override
        public boolean isProtected() {
            return constraint != null && authentication.asksForLogin(constraint);
        }

        @Override
        public void setUser(Caller user, String authType, Runnable logout) {
            state = authentication.setUser(request, user, authType, logout);
        }

        @Override
        public boolean admits() {
            return constraint == null || authentication.isAuthorized(constraint, state);
        }
    }
}
