package dev.graft.internal.jetty;

import dev.graft.internal.jetty.facade.ServletTypes.FilterMapping;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHandler;
import dev.graft.internal.web.access.LoginChallenge;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.spi.AccessRule;
import dev.graft.spi.Caller;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives a welcome file the guards of its own path. Jetty's default servlet gets to it by a forward from the folder, past the
 * constraints and the filters that other servers apply. This filter stands before that servlet, and in every forward.
 */
record WelcomeFileFilter(ServletContextHandler handler, ServerAccess server) implements Filter {
    private static final String AT_DEFAULT_SERVLET = WelcomeFileFilter.class.getName();
    /** A static servlet of another name sets only this. */
    private static final String JETTYS_NOTE = "org.eclipse.jetty.server.welcome";

    @Override
    public void doFilter(ServletRequest given, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) given;
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            beforeDefaultServlet(request, response, chain);
            return;
        }
        String folder = request.getAttribute(RequestDispatcher.FORWARD_SERVLET_PATH)
                + Objects.toString(request.getAttribute(RequestDispatcher.FORWARD_PATH_INFO), "");
        String file = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        // A front controller or a login mechanism may forward to the same file, and no constraint holds for that.
        boolean isWelcome =
                (request.getAttribute(AT_DEFAULT_SERVLET) != null || request.getAttribute(JETTYS_NOTE) != null)
                        && file.startsWith(folder)
                        && welcomeFiles().contains(file.substring(folder.length()));
        if (!isWelcome) {
            chain.doFilter(request, response);
            return;
        }
        request.removeAttribute(AT_DEFAULT_SERVLET);
        request.removeAttribute(JETTYS_NOTE);
        if (admits(request, (HttpServletResponse) response, file)) {
            passSkippedFilters(request, response, folder, file, chain);
        }
    }

    private List<String> welcomeFiles() {
        return handler.getWelcomeFiles().stream()
                .map(name -> name.replaceFirst("^/", ""))
                .toList();
    }

    private void beforeDefaultServlet(HttpServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String folder = request.getServletPath();
        if (folder.endsWith("/")) {
            request.setAttribute(AT_DEFAULT_SERVLET, true);
            // Jetty looks for a welcome file only for a GET, and answers a POST with 405.
            for (String name :
                    request.getMethod().matches("GET|HEAD|OPTIONS|TRACE") ? List.<String>of() : welcomeFiles()) {
                if (request.getServletContext().getResource(folder + name) != null) {
                    request.getRequestDispatcher(name).forward(request, response);
                    return;
                }
            }
        }
        chain.doFilter(request, response);
    }

    /** If not, it has answered. */
    private boolean admits(HttpServletRequest request, HttpServletResponse response, String file) throws IOException {
        Constraints constraints = Objects.requireNonNullElse(server.constraints(), Constraints.NONE);
        // Jetty sends only a request of the file's own on to TLS.
        if (!request.isSecure() && constraints.at(file).stream().anyMatch(Constraint::confidential)) {
            response.setStatus(HttpServletResponse.SC_TEMPORARY_REDIRECT);
            response.setHeader(
                    "Location",
                    request.getRequestURI() + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
            return false;
        }
        AccessRule rule = constraints.ruleAt(file, request.getMethod());
        if (!rule.isOpen()
                && !rule.isClosed()
                && request.getUserPrincipal() == null
                && LoginChallenge.send(request, response)) {
            return false;
        }
        if (!rule.admits(role ->
                role.equals(Caller.AUTHENTICATED) ? request.getUserPrincipal() != null : request.isUserInRole(role))) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
            return false;
        }
        return true;
    }

    /** Those that a request for the file would pass, and that neither the folder's request nor this forward does. */
    private void passSkippedFilters(
            HttpServletRequest request, ServletResponse response, String folder, String file, FilterChain rest)
            throws IOException, ServletException {
        ServletHandler servlets = handler.getServletHandler();
        String servlet = request.getHttpServletMapping().getServletName();
        List<String> skipped = filtersOf(servlets, DispatcherType.REQUEST, file, servlet);
        skipped.removeAll(filtersOf(servlets, DispatcherType.REQUEST, folder, "default"));
        skipped.removeAll(filtersOf(servlets, DispatcherType.FORWARD, file, servlet));
        Collections.reverse(skipped);
        ForFolder shown = new ForFolder(request);
        FilterChain chain =
                (passed, out) -> shown.showAsItIs(() -> rest.doFilter(passed == shown ? request : passed, out));
        for (String name : skipped) {
            Filter filter = servlets.getFilter(name).getFilter();
            FilterChain inner = chain;
            chain = (passed, out) -> filter.doFilter(passed, out, inner);
        }
        chain.doFilter(shown, response);
    }

    /** In the order in which they run. */
    private static List<String> filtersOf(
            ServletHandler servlets, DispatcherType dispatch, String path, String servlet) {
        List<FilterMapping> mappings = servlets.getFilterMappings().stream()
                .filter(each -> each.appliesTo(dispatch))
                .toList();
        return Stream.concat(
                        mappings.stream()
                                .filter(each -> each.getPathSpecs().stream()
                                        .anyMatch(pattern -> UrlPatterns.rank(pattern, path) > 0)),
                        mappings.stream()
                                .filter(each -> !Collections.disjoint(each.getServletNames(), List.of(servlet, "*"))))
                .map(FilterMapping::getFilterName)
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** What those filters see, as on other servers: the address that was asked for, with the file as its servlet path. */
    private static final class ForFolder extends HttpServletRequestWrapper {
        private volatile boolean asItIs;

        ForFolder(HttpServletRequest forward) {
            super(forward);
        }

        /** The default servlet would redirect a file's address that ends with a slash. */
        void showAsItIs(Dispatch servlet) throws IOException, ServletException {
            asItIs = true;
            try {
                servlet.run();
            } finally {
                asItIs = false;
            }
        }

        @Override
        public String getRequestURI() {
            return asItIs ? super.getRequestURI() : String.valueOf(getAttribute(RequestDispatcher.FORWARD_REQUEST_URI));
        }

        @Override
        public StringBuffer getRequestURL() {
            StringBuffer url = super.getRequestURL();
            url.setLength(url.length() - super.getRequestURI().length());
            return url.append(getRequestURI());
        }

        @Override
        public DispatcherType getDispatcherType() {
            return asItIs ? super.getDispatcherType() : DispatcherType.REQUEST;
        }
    }

    private interface Dispatch {
        void run() throws IOException, ServletException;
    }
}
