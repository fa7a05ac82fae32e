package dev.graft.internal.launcher.jetty;

import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jetty.ee.webapp.WebAppClassLoader;
import org.eclipse.jetty.ee11.plus.webapp.EnvConfiguration;
import org.eclipse.jetty.ee11.servlet.ServletHandler;
import org.eclipse.jetty.ee11.servlet.ServletHolder;
import org.eclipse.jetty.ee11.webapp.JettyWebXmlConfiguration;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.Resource;
import org.eclipse.jetty.util.resource.ResourceFactory;
import org.jspecify.annotations.Nullable;

/** The context at {@code /} of an application whose parts are in no WAR. It shows them in the places that they have in one. */
final class LayoutWebApp extends WebAppContext {
    private static final String CLASSES = "/WEB-INF/classes";
    private static final String LIB = "/WEB-INF/lib";
    private static final String STATIC_FILES = "org.eclipse.jetty.servlet.Default.";

    private final WebAppLayout layout;
    private final Purpose purpose;

    LayoutWebApp(WebAppLayout layout, StartExchange exchange, Purpose purpose, Path work) throws IOException {
        this.layout = layout;
        this.purpose = purpose;
        setContextPath("/");
        setTempDirectory(work.toFile());
        setThrowUnavailableOnStartupException(true);
        setBaseResource(ResourceFactory.combine(resourcesOf(layout.webRoots())));
        setExtraClasspath(resourcesOf(Stream.concat(layout.classes().stream(), layout.libraries().stream())
                .filter(each -> !layout.shared().contains(each))
                .toList()));
        setParentLoaderPriority(layout.sharesClasses());
        setClassLoader(new WebAppClassLoader(layout.parent(), this));
        setErrorHandler(TerseErrors.forApplication(purpose));
        setAttribute(StartExchange.ATTRIBUTE, exchange.attribute());
        IndexedAnnotations annotations = new IndexedAnnotations(layout, purpose);
        addConfiguration(new IndexedMetaInf(this, layout), annotations);
        if (purpose == Purpose.DRY_RUN) {
            MappingCheck servlets = new MappingCheck();
            setServletHandler(servlets);
            addServletContainerInitializer((ServletContainerInitializer) (classes, context) -> {
                servlets.check();
                annotations.runGraftAlone(classes, context);
            });
            // jetty-env.xml and jetty-web.xml can create any object, such as a pool that connects.
            Path nothing = Files.writeString(
                    work.resolveSibling("jetty-env.xml"),
                    "<!DOCTYPE Configure PUBLIC '-//Jetty//Configure//EN' 'configure.dtd'><Configure class='"
                            + WebAppContext.class.getName() + "'/>");
            setAttribute(EnvConfiguration.JETTY_ENV_XML, getResourceFactory().newResource(nothing));
            addConfiguration(new UnboundReferences());
            removeConfiguration(new JettyWebXmlConfiguration());
        }
        addAliasCheck((path, resource) -> isOnlySpelledOtherwise(resource));
        setInitParameter(STATIC_FILES + "dirAllowed", "false");
        if (purpose == Purpose.DEVELOPMENT) {
            Map.of(
                            "maxCachedFiles",
                            "0",
                            "maxCacheSize",
                            "0",
                            "maxCachedFileSize",
                            "0",
                            "minMappedFileSize",
                            "0",
                            "etags",
                            "true")
                    .forEach((name, value) -> setInitParameter(STATIC_FILES + name, value));
        }
        Path sessions = layout.sessions();
        if (sessions != null) {
            SessionsAtStop.install(getSessionHandler(), sessions);
        }
    }

    /** Jetty takes a file in a jar for an alias if the jar's path has a letter beyond ASCII, which it escapes in only one of two URIs. */
    private static boolean isOnlySpelledOtherwise(Resource resource) {
        URI asked = resource.getURI();
        URI real = resource.getRealURI();
        return asked != null
                && real != null
                && "jar".equals(asked.getScheme())
                && asked.toASCIIString().equals(real.toASCIIString());
    }

    List<Resource> resourcesOf(List<Path> files) {
        return files.stream().map(getResourceFactory()::newResource).toList();
    }

    /** By now, all descriptors have been read. */
    @Override
    protected void startWebapp() throws Exception {
        getInitParams().putIfAbsent(StartExchange.CONTAINER_ID.getKey(), StartExchange.CONTAINER_ID.getValue());
        getInitParams().putAll(purpose.parameters());
        ServletHolder jsp = getServletHandler().getServlet("jsp");
        if (jsp != null) {
            purpose.jspParameters().forEach(jsp::setInitParameter);
        }
        super.startWebapp();
    }

    /** Jetty hides its own libraries by their names. Those of the application may have the same, and come from the same loader. */
    @Override
    public boolean isHiddenClass(Class<?> type) {
        return super.isHiddenClass(type)
                && isOfServer(
                        type.getName(),
                        type.getProtectionDomain().getCodeSource() == null
                                ? null
                                : type.getProtectionDomain().getCodeSource().getLocation());
    }

    @Override
    public boolean isHiddenResource(String name, URL url) {
        return super.isHiddenResource(name, url) && isOfServer(name, url);
    }

    private boolean isOfServer(String name, @Nullable URL place) {
        Path jar = place == null ? null : Jars.holding(place);
        return !name.startsWith("jakarta") && (jar == null || !layout.shared().contains(jar));
    }

    @Override
    public @Nullable Resource getResource(String path) throws MalformedURLException {
        String plain = path == null ? null : URIUtil.normalizePath(path);
        if (plain != null && plain.startsWith(LIB + "/")) {
            Path jar = layout.librariesByName().get(plain.substring(LIB.length() + 1));
            if (jar != null) {
                return getResourceFactory().newResource(jar);
            }
        } else if (plain != null
                && (plain + "/").startsWith(CLASSES + "/")
                && !layout.classes().isEmpty()) {
            return ResourceFactory.combine(
                            layout.classes().stream().map(this::rootOf).toList())
                    .resolve("/" + plain.substring(CLASSES.length()).replaceFirst("^/", ""));
        }
        return super.getResource(path);
    }

    private Resource rootOf(Path classes) {
        return Files.isDirectory(classes)
                ? getResourceFactory().newResource(classes)
                : getResourceFactory().newJarFileResource(classes.toUri());
    }

    @Override
    public Set<String> getResourcePaths(String path) {
        Set<String> paths = new LinkedHashSet<>(Objects.requireNonNullElse(super.getResourcePaths(path), Set.of()));
        String folder = path.endsWith("/") ? path : path + "/";
        if (folder.equals(LIB + "/")) {
            layout.librariesByName().keySet().forEach(name -> paths.add(folder + name));
        } else if (folder.equals("/WEB-INF/")) {
            paths.addAll(List.of(CLASSES + "/", LIB + "/"));
        }
        return paths;
    }

    /** Jetty looks at the mappings only after the point where a dry run ends. */
    private static final class MappingCheck extends ServletHandler {
        void check() {
            updateNameMappings();
            updateMappings();
        }
    }
}
