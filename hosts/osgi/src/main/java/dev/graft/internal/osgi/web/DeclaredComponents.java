package dev.graft.internal.osgi.web;

import static java.util.Objects.requireNonNull;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_ASYNC_SUPPORTED;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_DISPATCHER;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_PATTERN;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_SERVLET;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_ASYNC_SUPPORTED;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_MULTIPART_ENABLED;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_MULTIPART_FILESIZETHRESHOLD;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_MULTIPART_LOCATION;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_MULTIPART_MAXFILESIZE;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_MULTIPART_MAXREQUESTSIZE;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_PATTERN;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebInitParam;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;

/** A bundle's servlets, filters and listeners, each kind in the order of its start. What a whiteboard would drop is refused. */
final class DeclaredComponents {
    private static final String PATH_HEADER = "Graft-ContextPath";
    private static final Pattern PATH = Pattern.compile("/|(/(?!\\.\\.?(/|$))[\\w.~-]+)+");
    private static final Pattern URL_PATTERN = Pattern.compile("/?|\\*\\.[^/?]+|(/[^*?]*)?/\\*|/[^*?]*[^*?/]");

    private final List<String> classes;
    private final String path;
    private final List<DeclaredComponent<Servlet>> servlets = new ArrayList<>();
    private final List<DeclaredComponent<Filter>> filters = new ArrayList<>();
    private final List<Class<?>> listeners = new ArrayList<>();

    /** The class that has each servlet's name and each of their patterns. */
    private final Map<String, Class<?>> taken = new HashMap<>();

    /** Throws the problems of all classes. */
    DeclaredComponents(Bundle bundle, List<String> classes, ClassLoader loader) {
        this.classes = classes;
        this.path = Objects.toString(bundle.getHeaders().get(PATH_HEADER), "/").strip();
        if (!PATH.matcher(path).matches()) {
            throw new ProblemException(
                    "the header " + PATH_HEADER,
                    Text.quoted(path) + " is no context path.",
                    "Write it like /shop, from letters, digits and ._~-, with no slash at its end.");
        }
        if (bundle.getEntry("WEB-INF/web.xml") != null) {
            throw new ProblemException(
                    "WEB-INF/web.xml",
                    "The HTTP Whiteboard reads no web.xml, so its filters and constraints would not hold.",
                    "Declare its parts with annotations, and remove it.");
        }
        Problems.collect(classes, name -> read(load(name, loader)));
        Problems.collect(filters, this::checkServletNames);
        servlets.sort(Comparator.comparingLong(servlet -> Integer.toUnsignedLong(
                servlet.type().getAnnotation(WebServlet.class).loadOnStartup())));
        filters.sort(Comparator.comparingInt(filter -> priorityOf(filter.type())));
        listeners.sort(Comparator.comparingInt(DeclaredComponents::priorityOf));
    }

    private static Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new ProblemException(name, "It cannot be loaded: " + e, "Import the package of what is missing.");
        }
    }

    private static int priorityOf(Class<?> type) {
        Priority priority = type.getAnnotation(Priority.class);
        return priority == null ? Integer.MAX_VALUE : priority.value();
    }

    private void read(Class<?> type) {
        refuseResources(type);
        WebServlet servlet = type.getAnnotation(WebServlet.class);
        WebFilter filter = type.getAnnotation(WebFilter.class);
        boolean listener = type.isAnnotationPresent(WebListener.class);
        if (servlet != null) {
            servlets.add(servlet(as(Servlet.class, type), servlet));
        }
        if (filter != null) {
            filters.add(filter(as(Filter.class, type), filter));
        }
        if (listener) {
            if (Listeners.KINDS.stream().noneMatch(kind -> kind.isAssignableFrom(type))) {
                throw new ProblemException(
                        type.getName(),
                        "It is no listener of the Servlet API.",
                        "Implement one, or remove @WebListener.");
            }
            listeners.add(type);
        }
        if (servlet == null && filter == null && !listener) {
            throw new ProblemException(
                    type.getName(), "Its bundle does not see its annotation.", "Import jakarta.servlet.annotation.");
        }
    }

    private static <T> Class<? extends T> as(Class<T> kind, Class<?> type) {
        if (!kind.isAssignableFrom(type)) {
            throw new ProblemException(
                    type.getName(), "It is no " + kind.getName() + ".", "Make it one, or remove its annotation.");
        }
        return type.asSubclass(kind);
    }

    private static void refuseResources(Class<?> component) {
        for (Class<?> type = component; type != null; type = type.getSuperclass()) {
            if (Stream.<AnnotatedElement[]>of(type.getDeclaredFields(), type.getDeclaredMethods())
                    .flatMap(Arrays::stream)
                    .anyMatch(member -> member.isAnnotationPresent(Resource.class))) {
                throw new ProblemException(
                        type.getName(),
                        "Nothing serves @Resource on the HTTP Whiteboard.",
                        "Use @Inject, with @Service for a service.");
            }
        }
    }

    private DeclaredComponent<Servlet> servlet(Class<? extends Servlet> type, WebServlet servlet) {
        if (type.isAnnotationPresent(ServletSecurity.class)) {
            throw new ProblemException(
                    type.getName(),
                    "The HTTP Whiteboard has no security constraints, so @ServletSecurity would let everyone in.",
                    "Check the caller in a @WebFilter, and remove the annotation.");
        }
        String name = servlet.name().isEmpty() ? type.getName() : servlet.name();
        String[] patterns = patterns(type, servlet.value(), servlet.urlPatterns());
        take("the name " + Text.quoted(name), type);
        Arrays.stream(patterns).forEach(pattern -> take("the pattern " + Text.quoted(pattern), type));
        Map<String, Object> properties = new HashMap<>(Map.of(
                HTTP_WHITEBOARD_SERVLET_NAME, name,
                HTTP_WHITEBOARD_SERVLET_PATTERN, patterns,
                HTTP_WHITEBOARD_SERVLET_ASYNC_SUPPORTED, servlet.asyncSupported()));
        MultipartConfig parts = type.getAnnotation(MultipartConfig.class);
        if (parts != null) {
            properties.putAll(Map.of(
                    HTTP_WHITEBOARD_SERVLET_MULTIPART_ENABLED, true,
                    HTTP_WHITEBOARD_SERVLET_MULTIPART_LOCATION, parts.location(),
                    HTTP_WHITEBOARD_SERVLET_MULTIPART_FILESIZETHRESHOLD, parts.fileSizeThreshold(),
                    HTTP_WHITEBOARD_SERVLET_MULTIPART_MAXFILESIZE, parts.maxFileSize(),
                    HTTP_WHITEBOARD_SERVLET_MULTIPART_MAXREQUESTSIZE, parts.maxRequestSize()));
        }
        return new DeclaredComponent<>(type, name, parameters(servlet.initParams()), properties);
    }

    private void take(String what, Class<?> type) {
        Class<?> other = taken.putIfAbsent(what, type);
        if (other != null) {
            throw new ProblemException(
                    type.getName(), other.getName() + " has " + what + " too.", "Change it in one of them.");
        }
    }

    private static DeclaredComponent<Filter> filter(Class<? extends Filter> type, WebFilter filter) {
        String name = filter.filterName().isEmpty() ? type.getName() : filter.filterName();
        // Felix does not know that a star stands for all servlets.
        String[] patterns = List.of(filter.servletNames()).contains("*")
                ? new String[] {"/*"}
                : patterns(type, filter.value(), filter.urlPatterns());
        if (patterns.length + filter.servletNames().length == 0) {
            throw new ProblemException(
                    type.getName(), "It is mapped to nothing.", "Give its @WebFilter a pattern or a servlet's name.");
        }
        Map<String, Object> properties = Map.of(
                HTTP_WHITEBOARD_FILTER_NAME, name,
                HTTP_WHITEBOARD_FILTER_PATTERN, patterns,
                HTTP_WHITEBOARD_FILTER_SERVLET, filter.servletNames(),
                HTTP_WHITEBOARD_FILTER_ASYNC_SUPPORTED, filter.asyncSupported(),
                HTTP_WHITEBOARD_FILTER_DISPATCHER,
                        Arrays.stream(filter.dispatcherTypes()).map(Enum::name).toArray(String[]::new));
        return new DeclaredComponent<>(type, name, parameters(filter.initParams()), properties);
    }

    private void checkServletNames(DeclaredComponent<Filter> filter) {
        for (String name : filter.type().getAnnotation(WebFilter.class).servletNames()) {
            if (!name.equals("*")
                    && servlets.stream().noneMatch(servlet -> servlet.name().equals(name))) {
                throw new ProblemException(
                        filter.type().getName(),
                        "It is mapped to the servlet " + Text.quoted(name) + ", which the bundle does not have.",
                        "Use the name in that servlet's @WebServlet, or the full name of its class.");
            }
        }
    }

    private static String[] patterns(Class<?> type, String[] value, String[] urlPatterns) {
        List<String> all =
                Stream.of(value, urlPatterns).flatMap(Arrays::stream).distinct().toList();
        Problems.collect(all, pattern -> {
            if (!URL_PATTERN.matcher(pattern).matches()) {
                throw new ProblemException(
                        type.getName(),
                        "The HTTP Whiteboard does not take the pattern " + Text.quoted(pattern) + ".",
                        "Write it like /orders, /orders/* or *.do, with no slash at its end.");
            }
        });
        return all.toArray(String[]::new);
    }

    private static Map<String, String> parameters(WebInitParam[] declared) {
        Map<String, String> parameters = new LinkedHashMap<>();
        Arrays.stream(declared).forEach(each -> parameters.put(each.name(), each.value()));
        return parameters;
    }

    List<String> classes() {
        return classes;
    }

    /** The context path, which is "/" for the root. */
    String path() {
        return path;
    }

    /** The patterns of the servlets, each behind the context path. */
    List<String> addresses() {
        return servlets.stream()
                .flatMap(servlet -> Arrays.stream(
                        (String[]) requireNonNull(servlet.properties().get(HTTP_WHITEBOARD_SERVLET_PATTERN))))
                .map(pattern -> (path + "/" + pattern).replaceAll("/+", "/"))
                .toList();
    }

    List<DeclaredComponent<Servlet>> servlets() {
        return servlets;
    }

    List<DeclaredComponent<Filter>> filters() {
        return filters;
    }

    List<Class<?>> listeners() {
        return listeners;
    }
}
