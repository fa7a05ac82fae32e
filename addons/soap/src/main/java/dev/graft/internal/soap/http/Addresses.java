package dev.graft.internal.soap.http;

import com.sun.xml.ws.transport.http.servlet.WSServlet;
import dev.graft.internal.access.AccessTable;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.soap.endpoint.Endpoint;
import dev.graft.internal.soap.endpoint.SoapEndpoints;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.internal.web.addon.VendorFile;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Settings;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.net.MalformedURLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Gives each endpoint its addresses: those of sun-jaxws.xml and web.xml, or else the ones that full servers would. */
public final class Addresses {
    /** With this attribute, Metro's initializer and listener leave sun-jaxws.xml alone. */
    private static final String METRO_HAS_RUN =
            "com.sun.xml.ws.transport.http.servlet.WSServletContextListener.Invoked";

    private final WebSite site;
    private final ServletContext context;
    private final ClassLoader loader;
    private final SoapEndpoints endpoints;
    private final Router router;
    private final Map<String, ServletRegistration> taken = new HashMap<>();
    private final Set<Class<?>> placed = new HashSet<>();
    private final Set<String> usualAddresses = new HashSet<>();
    private final Map<String, FormerAddresses> byDefault = new TreeMap<>();
    private final Set<String> toMap = new TreeSet<>();

    public Addresses(WebSite site, ClassLoader loader, SoapEndpoints endpoints, Settings settings) {
        this.site = site;
        this.context = site.context();
        this.loader = loader;
        this.endpoints = endpoints;
        this.router = new Router(site, settings);
        context.getServletRegistrations()
                .values()
                .forEach(servlet -> servlet.getMappings().forEach(pattern -> taken.put(pattern, servlet)));
    }

    /** Returns what undoes it. */
    public Runnable publish(AccessTable access) {
        if (context.getAttribute(METRO_HAS_RUN) != null) {
            throw new ProblemException(
                    "WEB-INF/sun-jaxws.xml",
                    "Metro has read it before Graft has started, and has made its endpoints without injection.",
                    "Have Graft's initializer run first: put <name>graft</name> first in <absolute-ordering>.");
        }
        Map<String, Endpoint> listed = endpoints.ofDescriptor();
        listed.forEach(this::placeDeclared);
        List<Class<?>> annotated = endpoints.annotatedClasses();
        Problems.collect(List.copyOf(context.getServletRegistrations().values()), this::placeServlet);

        placeAllByDefault(
                annotated.stream().filter(type -> !placed.contains(type)).toList(), listed.keySet());
        access.list(router::entryPoints);
        if (!placed.isEmpty()) {
            ServletRegistration.Dynamic servlet = context.addServlet("Graft SOAP", new SoapServlet(router));
            // An embedded context may have kept that of its last start.
            if (servlet == null) {
                throw new ProblemException(
                        "graft-soap",
                        "This context has been started before, and still has the servlet of that start.",
                        "Make a new context for each start.");
            }
            servlet.setLoadOnStartup(Integer.MAX_VALUE - 1);
            toMap.forEach(servlet::addMapping);
        }
        context.setAttribute(METRO_HAS_RUN, "true");
        if (context.getServletRegistrations().values().stream().anyMatch(this::isMetros)) {
            context.setAttribute(WSServlet.JAXWS_RI_RUNTIME_INFO, new MetrosServlets(router, context));
        }
        return () -> List.of(METRO_HAS_RUN, WSServlet.JAXWS_RI_RUNTIME_INFO).forEach(context::removeAttribute);
    }

    private @Nullable Class<?> classOf(ServletRegistration servlet) {
        // A servlet without a class is an endpoint if it has the name of one.
        String name = servlet.getClassName() != null ? servlet.getClassName() : servlet.getName();
        return Classes.find(name, loader);
    }

    private boolean isMetros(ServletRegistration servlet) {
        Class<?> type = classOf(servlet);
        return type != null && WSServlet.class.isAssignableFrom(type);
    }

    private void placeDeclared(String pattern, Endpoint endpoint) {
        ServletRegistration servlet = taken.get(pattern);
        if (servlet == null || !isMetros(servlet)) {
            requireFree(pattern, endpoint);
        }
        // The filters that name a declared servlet have to apply, so its wider pattern is left to it.
        boolean reached = taken.entrySet().stream()
                .anyMatch(each -> UrlPatterns.rank(each.getKey(), pattern) > 0 && isMetros(each.getValue()));
        place(pattern, endpoint, !reached);
    }

    private void placeServlet(ServletRegistration servlet) {
        Class<?> type = classOf(servlet);
        if (type == null || !SoapEndpoints.isEndpoint(type) || Servlet.class.isAssignableFrom(type)) {
            return;
        }
        if (!site.server().replaceServlet(servlet.getName(), new SoapServlet(router))) {
            throw new ProblemException(
                    type.getName(),
                    "It is declared as a servlet, and this server takes only real ones.",
                    "Give it its path in WEB-INF/sun-jaxws.xml.");
        }
        if (!servlet.getMappings().isEmpty()) {
            Endpoint endpoint = endpoints.ofClass(type);
            servlet.getMappings().forEach(pattern -> place(pattern, endpoint, false));
        }
    }

    private void placeAllByDefault(List<Class<?>> unplaced, Set<String> listed) {
        List<VendorFile> vendorFiles = unplaced.isEmpty() ? List.of() : VendorFile.allOf(context);
        List<FormerAddresses> former = new ArrayList<>();
        // One report has the problems of both steps.
        Problems.collect(
                List.<Runnable>of(
                        () -> Problems.collect(
                                unplaced,
                                type -> former.add(new FormerAddresses(endpoints.ofClass(type), vendorFiles))),
                        () -> {
                            former.forEach(each -> usualAddresses.add(each.usual()));
                            Problems.collect(former, each -> placeByDefault(each, listed));
                        }),
                Runnable::run);
        byDefault.forEach(this::placeAsWildFlyDoes);
        byDefault.forEach((first, each) -> router.addUnserved(first, othersOf(each)));
    }

    private void placeByDefault(FormerAddresses former, Set<String> listed) {
        Endpoint endpoint = former.endpoint();
        String usual = former.usual();
        // Metro alone would not have served it, so the application has had no reason to guard its address.
        if (listed.stream().anyMatch(pattern -> isGuardedUnlike(pattern, usual))) {
            Logger.getLogger("dev.graft")
                    .warning(
                            endpoint.type().getName() + " is not served, since " + Text.plain(usual)
                                    + " lacks a filter or a security constraint that the endpoints of sun-jaxws.xml have. List it there, or guard that path too.");
            return;
        }
        String path = othersOf(former).stream()
                .filter(other -> isGuardedUnlike(other, usual))
                .findFirst()
                .orElse(usual);
        requireFree(path, endpoint);
        place(path, endpoint, true);
        byDefault.put(path, former);
    }

    /** Those of its former addresses whose guards can only be meant for it. */
    private List<String> othersOf(FormerAddresses former) {
        return former.others().stream()
                .filter(this::isFree)
                // A constraint on TomEE's whole folder may be for something else, and weaker than the endpoint's own.
                .filter(path -> !path.startsWith(FormerAddresses.OF_TOMEE)
                        || constraints().ruleAt(former.usual(), "POST").isOpen()
                        || constraints().at(path).stream()
                                .anyMatch(each -> each.pattern().startsWith(path)))
                .toList();
    }

    private Constraints constraints() {
        return Objects.requireNonNullElse(site.server().constraints(), Constraints.NONE);
    }

    private boolean isGuardedUnlike(String path, String other) {
        return PathProtection.of(path, other, site).exist();
    }

    private void placeAsWildFlyDoes(String first, FormerAddresses former) {
        if (!first.equals(former.usual()) || site.server().constraints() == null) {
            return;
        }
        for (String path : former.ofWildFly()) {
            if (isFree(path)) {
                router.addSecond(path, first);
                toMap.add(path);
            }
        }
    }

    private boolean isFree(String path) {
        return !router.has(path)
                && !usualAddresses.contains(path)
                && !taken.containsKey(path)
                && !taken.containsKey(path + "/*")
                && !isFile(path);
    }

    private boolean isFile(String path) {
        try {
            return context.getResource(path) != null;
        } catch (MalformedURLException e) {
            return false;
        }
    }

    private void requireFree(String pattern, Endpoint endpoint) {
        ServletRegistration servlet = taken.get(pattern);
        if (servlet != null) {
            throw new ProblemException(
                    endpoint.type().getName(),
                    "Its address " + Text.plain(pattern) + " is that of the servlet " + Text.plain(servlet.getName())
                            + ".",
                    "Give one of them another. An endpoint takes its address from its serviceName, from web.xml or from sun-jaxws.xml.");
        }
    }

    private void place(String pattern, Endpoint endpoint, boolean needsMapping) {
        router.add(pattern, endpoint);
        placed.add(endpoint.type());
        if (needsMapping) {
            toMap.add(pattern);
        }
    }
}
