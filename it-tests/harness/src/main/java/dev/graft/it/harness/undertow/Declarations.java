package dev.graft.it.harness.undertow;

import static java.util.Objects.requireNonNull;

import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.FilterInfo;
import io.undertow.servlet.api.ListenerInfo;
import io.undertow.servlet.api.SecurityInfo.EmptyRoleSemantic;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.annotation.security.RunAs;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EventListener;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Does what an embedder of Undertow does by hand: turns a WAR's annotations and web.xml into a deployment. */
final class Declarations {
    private final DeploymentInfo deployment;
    private final ClassLoader loader;

    Declarations(DeploymentInfo deployment) {
        this.deployment = deployment;
        this.loader = deployment.getClassLoader();
    }

    void read(Path war) throws Exception {
        Path webXml = war.resolve("WEB-INF/web.xml");
        boolean complete = false;
        if (Files.exists(webXml)) {
            Element root = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(webXml.toFile())
                    .getDocumentElement();
            readWebXml(root);
            complete = root.getAttribute("metadata-complete").equals("true");
        }
        Path classes = war.resolve("WEB-INF/classes");
        if (!complete && Files.exists(classes)) {
            try (Stream<Path> files = Files.walk(classes)) {
                for (Path file : files.filter(each -> each.toString().endsWith(".class"))
                        .sorted()
                        .toList()) {
                    // Tests watch which classes get loaded.
                    if (new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)
                            .contains("servlet/annotation/Web")) {
                        readAnnotations(loader.loadClass(classes.relativize(file)
                                .toString()
                                .replaceFirst("\\.class$", "")
                                .replace(File.separatorChar, '.')));
                    }
                }
            }
        }
        for (ServiceLoader.Provider<ServletContainerInitializer> provider : initializers()) {
            if (!provider.type().getPackageName().equals("dev.graft")) {
                ServletContainerInitializer initializer = provider.get();
                deployment.addServletContainerInitializer(new ServletContainerInitializerInfo(
                        initializer.getClass(), new ImmediateInstanceFactory<>(initializer), Set.of()));
            }
        }
    }

    /** Soteria's cannot be loaded without Jakarta Authentication, so no embedder would add it. */
    private List<ServiceLoader.Provider<ServletContainerInitializer>> initializers() {
        return loader.getResource("org/glassfish/soteria") != null
                ? List.of()
                : ServiceLoader.load(ServletContainerInitializer.class, loader).stream()
                        .toList();
    }

    private void readAnnotations(Class<?> type) throws ReflectiveOperationException {
        WebServlet servlet = type.getAnnotation(WebServlet.class);
        if (servlet != null) {
            deployment.addServlet(servlet(type.getName(), type)
                    .setAsyncSupported(servlet.asyncSupported())
                    .setLoadOnStartup(servlet.loadOnStartup())
                    .addMappings(servlet.value())
                    .addMappings(servlet.urlPatterns()));
        }
        WebFilter filter = type.getAnnotation(WebFilter.class);
        if (filter != null) {
            deployment.addFilter(filter(type.getName(), type).setAsyncSupported(filter.asyncSupported()));
            for (String pattern : filter.value().length > 0 ? filter.value() : filter.urlPatterns()) {
                for (DispatcherType dispatcher : filter.dispatcherTypes()) {
                    deployment.addFilterUrlMapping(type.getName(), pattern, dispatcher);
                }
            }
        }
        if (type.isAnnotationPresent(WebListener.class)) {
            deployment.addListener(listener(type));
        }
    }

    private void readWebXml(Element root) throws ReflectiveOperationException {
        for (Element each : all(root, "context-param")) {
            deployment.addInitParameter(text(each, "param-name"), text(each, "param-value"));
        }
        for (Element each : all(root, "listener")) {
            deployment.addListener(listener(loader.loadClass(text(each, "listener-class"))));
        }
        for (Element each : all(root, "filter")) {
            deployment.addFilter(filter(text(each, "filter-name"), loader.loadClass(text(each, "filter-class")))
                    .setAsyncSupported(text(each, "async-supported").equals("true")));
        }
        for (Element each : all(root, "filter-mapping")) {
            if (text(each, "filter-name").equals("CDI Conversation Filter")
                    && !deployment.getFilters().containsKey("CDI Conversation Filter")) {
                deployment.addFilter(
                        (FilterInfo) graft().getMethod("conversationFilter").invoke(null));
            }
            deployment.addFilterUrlMapping(
                    text(each, "filter-name"), text(each, "url-pattern"), DispatcherType.REQUEST);
        }
        for (Element each : all(root, "servlet")) {
            ServletInfo servlet = servlet(text(each, "servlet-name"), loader.loadClass(text(each, "servlet-class")));
            all(each, "run-as").forEach(role -> servlet.setRunAs(text(role, "role-name")));
            all(each, "security-role-ref")
                    .forEach(link -> servlet.addSecurityRoleRef(text(link, "role-name"), text(link, "role-link")));
            deployment.addServlet(servlet);
        }
        for (Element each : all(root, "servlet-mapping")) {
            requireNonNull(deployment.getServlets().get(text(each, "servlet-name")))
                    .addMapping(text(each, "url-pattern"));
        }
        for (Element each : all(root, "error-page")) {
            String code = text(each, "error-code");
            deployment.addErrorPage(
                    code.isEmpty()
                            ? Servlets.errorPage(text(each, "location"))
                            : Servlets.errorPage(text(each, "location"), Integer.parseInt(code)));
        }
        for (Element each : all(root, "security-constraint")) {
            deployment.addSecurityConstraint(Servlets.securityConstraint()
                    .addWebResourceCollection(Servlets.webResourceCollection()
                            .addUrlPatterns(texts(each, "url-pattern"))
                            .addHttpMethods(texts(each, "http-method")))
                    .addRolesAllowed(texts(each, "role-name"))
                    .setEmptyRoleSemantic(
                            all(each, "auth-constraint").isEmpty()
                                    ? EmptyRoleSemantic.PERMIT
                                    : EmptyRoleSemantic.DENY));
        }
        for (Element each : all(root, "login-config")) {
            deployment.setLoginConfig(Servlets.loginConfig(text(each, "auth-method"), text(each, "realm-name")));
        }
    }

    // Undertow's own factory methods wherever they suffice, and Graft's where its documentation asks for them.

    private ServletInfo servlet(String name, Class<?> type) throws ReflectiveOperationException {
        boolean annotated = Stream.of(ServletSecurity.class, MultipartConfig.class, RunAs.class)
                .anyMatch(type::isAnnotationPresent);
        return hasDefaultConstructor(type) && !annotated
                ? Servlets.servlet(name, type.asSubclass(Servlet.class))
                : (ServletInfo)
                        graft().getMethod("servlet", String.class, Class.class).invoke(null, name, type);
    }

    private FilterInfo filter(String name, Class<?> type) throws ReflectiveOperationException {
        return hasDefaultConstructor(type)
                ? Servlets.filter(name, type.asSubclass(Filter.class))
                : (FilterInfo)
                        graft().getMethod("filter", String.class, Class.class).invoke(null, name, type);
    }

    private ListenerInfo listener(Class<?> type) throws ReflectiveOperationException {
        return hasDefaultConstructor(type)
                ? Servlets.listener(type.asSubclass(EventListener.class))
                : (ListenerInfo) graft().getMethod("listener", Class.class).invoke(null, type);
    }

    private Class<?> graft() throws ClassNotFoundException {
        return loader.loadClass("dev.graft.undertow.GraftUndertow");
    }

    private static boolean hasDefaultConstructor(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors()).anyMatch(each -> each.getParameterCount() == 0);
    }

    private static List<Element> all(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static List<String> texts(Element parent, String tag) {
        return all(parent, tag).stream()
                .map(each -> each.getTextContent().strip())
                .toList();
    }

    private static String text(Element parent, String tag) {
        return all(parent, tag).stream()
                .findFirst()
                .map(each -> each.getTextContent().strip())
                .orElse("");
    }
}
