package dev.graft.internal.soap.http;

import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.transport.http.servlet.ServletAdapterList;
import dev.graft.internal.access.EntryPoint;
import dev.graft.internal.soap.endpoint.Endpoint;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.access.WebEntryPoints;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Settings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Finds the endpoint of a request, whichever servlet it has come to. */
final class Router {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final WebSite site;
    private final MessageLimits limits;
    private final MessageMemory memory;
    private final ServletAdapterList adapters;
    private final Map<String, Route> routes = new TreeMap<>();

    /** The other addresses that go with a first, whether the endpoint is served there or not. */
    private final Map<String, List<String>> alternatives = new HashMap<>();

    private volatile boolean settled;

    Router(WebSite site, Settings settings) {
        this.site = site;
        this.limits = MessageLimits.of(settings);
        this.memory = MessageMemory.of(settings);
        this.adapters = new ServletAdapterList(site.context());
    }

    boolean has(String pattern) {
        return routes.containsKey(pattern);
    }

    void add(String pattern, Endpoint endpoint) {
        Route earlier = routes.get(pattern);
        if (earlier != null) {
            throw new ProblemException(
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
                new Route(
                        endpoint,
                        list.createAdapter(endpoint.serviceName(), pattern, endpoint.metro()),
                        limits,
                        memory));
    }

    void addSecond(String pattern, String first) {
        add(pattern, requireNonNull(routes.get(first)).endpoint());
        addUnserved(first, List.of(pattern));
    }

    /** Notes addresses that a listener may yet guard, in the belief that the endpoint is there. */
    void addUnserved(String first, List<String> patterns) {
        alternatives.computeIfAbsent(first, key -> new ArrayList<>()).addAll(patterns);
    }

    Stream<EntryPoint> entryPoints() {
        WebEntryPoints addresses = new WebEntryPoints(site.context(), site.server());
        return routes.entrySet().stream()
                .map(route -> addresses.at(
                        "SOAP",
                        route.getKey(),
                        route.getValue().endpoint().type().getName()));
    }

    /** Decides on the second addresses and logs all, once the application can add no more filters and constraints. */
    synchronized void settle() {
        if (settled) {
            return;
        }
        alternatives.forEach(this::choose);
        routes.forEach((pattern, route) ->
                LOG.info("The SOAP endpoint " + route.endpoint().type().getName() + " is at "
                        + Text.plain(site.origin() + site.context().getContextPath() + pattern)));
        settled = true;
    }

    /** Finds the address that the application seems to mean, and drops each other one that is guarded differently. */
    private void choose(String first, List<String> others) {
        String meant = first;
        for (String other : others) {
            if (guards(other, meant).outweigh(guards(meant, other))) {
                meant = other;
            }
        }
        for (String path : Stream.concat(Stream.of(first), others.stream()).toList()) {
            if (routes.containsKey(path) && !guards(path, meant).equals(guards(meant, path))) {
                LOG.log(
                        routes.containsKey(meant) ? Level.INFO : Level.WARNING,
                        requireNonNull(routes.remove(path)).endpoint().type().getName() + " is not served at "
                                + Text.plain(path)
                                + ", since that path lacks a filter or a security constraint of its other address, "
                                + Text.plain(meant) + ".");
            }
        }
    }

    private PathProtection guards(String path, String other) {
        return PathProtection.of(path, other, site);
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
