package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipFile;
import org.apache.catalina.startup.ContextConfig;
import org.apache.tomcat.util.bcel.classfile.AnnotationEntry;
import org.apache.tomcat.util.bcel.classfile.JavaClass;
import org.apache.tomcat.util.descriptor.web.WebXml;

/** Tomcat's own reading of an application, which is shown only the classes that a {@link ScanIndex} has for a jar. */
final class IndexedContextConfig extends ContextConfig {
    private final WebAppLayout layout;
    private final Set<String> webComponents = ConcurrentHashMap.newKeySet();
    private final Set<Path> readInFull = ConcurrentHashMap.newKeySet();

    IndexedContextConfig(WebAppLayout layout) {
        this.layout = layout;
    }

    @Override
    protected void processClasses(WebXml webXml, Set<WebXml> fragments) {
        layout.scanIndex()
                .beginScan(
                        typeInitializerMap.keySet().stream().map(Class::getName).toList());
        if (ok
                && layout.classes().size() == 1
                && Files.isRegularFile(layout.classes().get(0))) {
            Map<String, JavaClassCacheEntry> hierarchy = new ConcurrentHashMap<>();
            processAnnotationsJar(Jars.urlOf(layout.classes().get(0)), webXml, webXml.isMetadataComplete(), hierarchy);
            processAnnotations(fragments, webXml.isMetadataComplete(), hierarchy);
        } else {
            super.processClasses(webXml, fragments);
        }
        Set<String> found = new HashSet<>(webComponents);
        initializerClassMap.values().forEach(handled -> handled.forEach(type -> found.add(type.getName())));
        try {
            layout.scanIndex().record(found, readInFull);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected void processAnnotationsJar(
            URL url, WebXml fragment, boolean handlesTypesOnly, Map<String, JavaClassCacheEntry> hierarchy) {
        Path jar = Jars.holding(url);
        ScanIndex.Findings findings = layout.scanIndex().find(jar);
        if (jar == null || findings == null) {
            super.processAnnotationsJar(url, fragment, handlesTypesOnly, hierarchy);
            if (jar != null) {
                readInFull.add(jar);
            }
        } else if (!findings.classes().isEmpty()) {
            try (ZipFile zip = Jars.open(jar)) {
                for (String name : findings.classes()) {
                    try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
                        processAnnotationsStream(in, fragment, handlesTypesOnly, hierarchy);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Tomcat calls this for each class, even where a descriptor says that annotations do not count. */
    @Override
    protected void checkHandlesTypes(JavaClass type, Map<String, JavaClassCacheEntry> hierarchy) {
        super.checkHandlesTypes(type, hierarchy);
        for (AnnotationEntry annotation :
                Objects.requireNonNullElse(type.getAnnotationEntries(), new AnnotationEntry[0])) {
            if (annotation.getAnnotationType().startsWith("Ljakarta/servlet/annotation/Web")) {
                webComponents.add(type.getClassName());
            }
        }
    }

    @Override
    protected void processResourceJARs(Set<WebXml> fragments) {
        Set<WebXml> withFiles = new LinkedHashSet<>(fragments);
        withFiles.removeIf(fragment -> {
            ScanIndex.Findings findings = layout.scanIndex().find(Jars.holding(fragment.getURL()));
            return findings != null && !findings.staticFiles();
        });
        super.processResourceJARs(withFiles);
    }
}
