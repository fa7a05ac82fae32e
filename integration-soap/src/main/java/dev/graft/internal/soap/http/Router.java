package dev.graft.internal.soap.http;

import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.transport.http.servlet.ServletAdapterList;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.soap.endpoint.Endpoint;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.internal.web.addon.WebSite;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.logging.Logger;

/** Finds the endpoint of a request, whichever servlet it has come to. */
final class Router {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final WebSite site;
    private final MessageLimits limits;
    private final ServletAdapterList adapters;
    private final Map<String, Route> routes = new TreeMap<>();

    /** The second address that goes with a first. */
    private final Map<String, String> seconds = new HashMap<>();

    private volatile boolean settled;

    Router(WebSite site, MessageLimits limits) {
        this.site = site;
        this.limits = limits;
        this.adapters = new ServletAdapterList(site.context());
    }

    boolean has(String pattern) {
        return routes.containsKey(pattern);
    }

    void add(String pattern, Endpoint endpoint) {
        Route earlier = routes.get(pattern);
        if (earlier != null) {
            throw new Problems(
                    endpoint.type().getName(),
                    "Its address " + Text.plain(pattern) + " is also that of "
                            + earlier.endpoint().type().getName() + ".",
                    "Give one of them another serviceName, or a servlet mapping in web.xml.");
        }
        // A list gives each port one address in the WSDL, so a further one needs a list of its own.
        boolean further =
                routes.values().stream().anyMatch(route -> route.endpoint().equals(endpoint));
        ServletAdapterList list = further ? new ServletAdapterList(site.context()) : adapters;
        routes.put(
                pattern,
                new Route(endpoint, list.createAdapter(endpoint.serviceName(), pattern, endpoint.metro()), limits));
    }

    void addSecond(String pattern, String first) {
        add(pattern, requireNonNull(routes.get(first)).endpoint());
        seconds.put(first, pattern);
    }

    /** Decides on the second addresses and logs all, once the application can add no more filters and constraints. */
    synchronized void settle() {
        if (settled) {
            return;
        }
        seconds.forEach(this::choose);
        routes.forEach((pattern, route) ->
                LOG.info("The SOAP endpoint " + route.endpoint().type().getName() + " is at "
                        + Text.plain(site.origin() + site.context().getContextPath() + pattern)));
        settled = true;
    }

    private void choose(String first, String second) {
        Constraints constraints = requireNonNull(site.server().constraints());
        Guards ofFirst = Guards.of(first, second, constraints, site.context());
        Guards ofSecond = Guards.of(second, first, constraints, site.context());
        if (!ofFirst.equals(ofSecond)) {
            String dropped = ofSecond.outweigh(ofFirst) ? first : second;
            LOG.info(requireNonNull(routes.remove(dropped)).endpoint().type().getName() + " is not served at "
                    + Text.plain(dropped)
                    + ", since that path lacks a filter or a security constraint of its other address.");
        }
    }

    void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!settled) {
            settle();
        }
        // The path by which the server has chosen the constraints, and not the one that the client has sent.
        String path = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        Route route = routes.entrySet().stream()
                .filter(each -> UrlPatterns.rank(each.getKey(), path) > 0)
                .max(Comparator.comparing(each -> UrlPatterns.rank(each.getKey(), path)))
                .map(Map.Entry::getValue)
                .orElse(null);
        if (route == null) {
            response.sendError(HttpServletResponse.SC_NOT_FOUND);
        } else {
            route.serve(request, response);
        }
    }
}
