package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.WebResource;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.webresources.DirResourceSet;
import org.apache.catalina.webresources.EmptyResource;
import org.apache.catalina.webresources.FileResourceSet;
import org.apache.catalina.webresources.JarResourceSet;
import org.apache.catalina.webresources.StandardRoot;
import org.jspecify.annotations.Nullable;

/** Shows the parts of an application in the places that they have in a WAR. The class loader gets only those that are not shared. */
final class LayoutResources extends StandardRoot {
    private static final String CLASSES = "/WEB-INF/classes";

    private final WebAppLayout layout;

    /** {@code declared} are the {@code <Resources>} of context.xml, or null. */
    LayoutResources(Context context, WebAppLayout layout, @Nullable WebResourceRoot declared, Purpose purpose) {
        super(context);
        this.layout = layout;
        if (declared != null) {
            takeOver(declared);
        }
        if (purpose == Purpose.DEVELOPMENT) {
            setCachingAllowed(false);
        }
        layout.webRoots().stream()
                .skip(1)
                .forEach(root -> addPostResources(new DirResourceSet(this, "/", root.toString(), "/")));
        for (Path classes : layout.classes()) {
            addPreResources(
                    Files.isDirectory(classes)
                            ? new DirResourceSet(this, CLASSES, classes.toString(), "/")
                            : new JarResourceSet(this, CLASSES, classes.toString(), "/"));
        }
        layout.librariesByName()
                .forEach((name, jar) ->
                        addPostResources(new FileResourceSet(this, "/WEB-INF/lib/" + name, jar.toString(), "/")));
    }

    private void takeOver(WebResourceRoot declared) {
        setAllowLinking(declared.getAllowLinking());
        setCachingAllowed(declared.isCachingAllowed());
        setCacheMaxSize(declared.getCacheMaxSize());
        setCacheObjectMaxSize(declared.getCacheObjectMaxSize());
        setCacheTtl(declared.getCacheTtl());
        Stream.of(declared.getPreResources()).forEach(this::addPreResources);
        Stream.of(declared.getJarResources()).forEach(this::addJarResources);
        Stream.of(declared.getPostResources()).forEach(this::addPostResources);
    }

    @Override
    public void createWebResourceSet(ResourceSetType type, String mount, URL url, String internalPath) {
        Path jar = Jars.holding(url);
        if (type != ResourceSetType.CLASSES_JAR
                || jar == null
                || !layout.shared().contains(jar)) {
            super.createWebResourceSet(type, mount, url, internalPath);
        }
    }

    @Override
    public WebResource getClassLoaderResource(String path) {
        if (!layout.sharesClasses()) {
            return super.getClassLoaderResource(path);
        }
        return Stream.of(getClassLoaderResources(path))
                .findFirst()
                .orElseGet(() -> new EmptyResource(this, CLASSES + path));
    }

    @Override
    public WebResource[] getClassLoaderResources(String path) {
        WebResource[] all = super.getClassLoaderResources(path);
        return layout.sharesClasses()
                ? Stream.of(all)
                        .filter(each -> each.exists() && !layout.classes().contains(Jars.holding(each.getURL())))
                        .toArray(WebResource[]::new)
                : all;
    }
}
