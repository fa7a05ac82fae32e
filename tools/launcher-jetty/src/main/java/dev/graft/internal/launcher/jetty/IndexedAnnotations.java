package dev.graft.internal.launcher.jetty;

import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.HandlesTypes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.stream.Stream;
import org.eclipse.jetty.annotations.AnnotationParser;
import org.eclipse.jetty.ee11.annotations.AnnotationConfiguration;
import org.eclipse.jetty.ee11.webapp.Configuration;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.Resource;
import org.eclipse.jetty.util.resource.ResourceFactory;
import org.jspecify.annotations.Nullable;

/** Jetty's own search for annotations and initializers, which is shown only the classes that a {@link ScanIndex} has for a jar. */
final class IndexedAnnotations extends AnnotationConfiguration {
    private final WebAppLayout layout;
    private final Purpose purpose;
    private final Set<String> handledTypes = new HashSet<>();
    private final Set<String> annotated = ConcurrentHashMap.newKeySet();
    private final Set<Path> readInFull = ConcurrentHashMap.newKeySet();
    private List<ServletContainerInitializer> ofDryRun = List.of();

    IndexedAnnotations(WebAppLayout layout, Purpose purpose) {
        this.layout = layout;
        this.purpose = purpose;
    }

    @Override
    public Class<? extends Configuration> replaces() {
        return AnnotationConfiguration.class;
    }

    /** Jetty would tell by the class loader, and an ordering in web.xml would then leave out no initializer of a shared jar. */
    @Override
    public boolean isFromContainerClassPath(WebAppContext context, ServletContainerInitializer initializer) {
        Path jar = Jars.holding(
                initializer.getClass().getProtectionDomain().getCodeSource().getLocation());
        return super.isFromContainerClassPath(context, initializer)
                && (jar == null || !layout.shared().contains(jar));
    }

    /** With an ordering, Jetty drops an initializer that has a jar and is neither the application's nor of the loader right above it. */
    @Override
    protected @Nullable Resource getJarFor(WebAppContext context, ServletContainerInitializer initializer) {
        return isFromContainerClassPath(context, initializer) ? null : super.getJarFor(context, initializer);
    }

    @Override
    public void createServletContainerInitializerAnnotationHandlers(
            WebAppContext context, List<ServletContainerInitializer> given) throws Exception {
        List<ServletContainerInitializer> initializers = new ArrayList<>(given);
        // The server's, and then the libraries' in their order, whichever loader has them.
        List<Path> order = context
                .getMetaData()
                .getWebInfResources(context.getMetaData().isOrdered())
                .stream()
                .map(Resource::getPath)
                .toList();
        initializers.sort(Comparator.comparing(
                        (ServletContainerInitializer each) -> !isFromContainerClassPath(context, each))
                .thenComparing(each -> order.indexOf(Jars.holding(
                        each.getClass().getProtectionDomain().getCodeSource().getLocation()))));
        for (ServletContainerInitializer each : initializers) {
            HandlesTypes handles = each.getClass().getAnnotation(HandlesTypes.class);
            Stream.of(handles == null ? new Class<?>[0] : handles.value())
                    .forEach(type -> handledTypes.add(type.getName()));
        }
        layout.scanIndex().beginScan(handledTypes);
        super.createServletContainerInitializerAnnotationHandlers(context, initializers);
        if (purpose == Purpose.DRY_RUN) {
            initializers.removeIf(each -> !each.getClass().getName().equals(StartExchange.INITIALIZER));
            ofDryRun = initializers;
        }
    }

    /** To be run ahead of all initializers. Graft ends the start itself, unless an ordering has left it out. */
    void runGraftAlone(@Nullable Set<Class<?>> classes, ServletContext servlets) throws ServletException {
        for (ServletContainerInitializer graft : ofDryRun) {
            graft.onStartup(classes, servlets);
        }
        throw new ServletException("The dry run is over.");
    }

    @Override
    public void configure(WebAppContext context) throws Exception {
        super.configure(context);
        Set<String> found = new HashSet<>();
        Map<?, ?> subtypes =
                (Map<?, ?>) Objects.requireNonNullElse(context.getAttribute(CLASS_INHERITANCE_MAP), Map.of());
        Stream.concat(annotated.stream(), handledTypes.stream())
                .forEach(name -> addWithSubtypes(name, subtypes, found));
        layout.scanIndex().record(found, readInFull);
    }

    private static void addWithSubtypes(String name, Map<?, ?> subtypes, Set<String> found) {
        if (found.add(name) && subtypes.get(name) instanceof Set<?> below) {
            below.forEach(each -> addWithSubtypes((String) each, subtypes, found));
        }
    }

    @Override
    protected AnnotationParser createAnnotationParser(int platform) {
        return new AnnotationParser(platform) {
            @Override
            protected void parseJar(Set<? extends Handler> handlers, Resource jar) throws Exception {
                ScanIndex.Findings findings = layout.scanIndex().find(jar.getPath());
                if (findings == null) {
                    Set<Handler> all = new HashSet<>(handlers);
                    all.add(new Recorder());
                    super.parseJar(all, jar);
                    readInFull.add(jar.getPath());
                } else if (!findings.classes().isEmpty()) {
                    try (ResourceFactory.Closeable files = ResourceFactory.closeable()) {
                        Resource root = files.newJarFileResource(jar.getURI());
                        for (String name : findings.classes()) {
                            if (!name.startsWith("META-INF/")) {
                                parseClass(handlers, root, root.resolve(URIUtil.encodePath(name)));
                            }
                        }
                    }
                }
            }
        };
    }

    /** Notes the classes that have an annotation which Jetty or an initializer looks for. */
    private final class Recorder extends AnnotationParser.AbstractHandler {
        @Override
        public void handle(AnnotationParser.ClassInfo type, String annotation) {
            if (handledTypes.contains(annotation) || annotation.startsWith("jakarta.servlet.annotation.Web")) {
                annotated.add(type.getClassName());
            }
        }

        @Override
        public void handle(AnnotationParser.MethodInfo method, String annotation) {
            handle(method.getClassInfo(), annotation);
        }

        @Override
        public void handle(AnnotationParser.FieldInfo field, String annotation) {
            handle(field.getClassInfo(), annotation);
        }
    }
}
