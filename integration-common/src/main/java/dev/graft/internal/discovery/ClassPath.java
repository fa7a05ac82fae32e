package dev.graft.internal.discovery;

import dev.graft.internal.application.ClassPathSource;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Lists what an application's class loaders read, the application's own entries first. */
public final class ClassPath {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final KnownLibraries libraries;
    private final Map<String, ClassPathEntry> entries = new LinkedHashMap<>();

    private ClassPath(KnownLibraries libraries) {
        this.libraries = libraries;
    }

    public static List<ClassPathEntry> of(ClassPathSource source, ClassLoader loader, KnownLibraries libraries)
            throws IOException {
        ClassPath path = new ClassPath(libraries);
        source.folders().forEach(folder -> path.add(folder, ClassPathEntry.Role.CLASSES));
        source.jars().forEach(jar -> path.add(jar, ClassPathEntry.Role.LIBRARY));
        if (source.includesLoaders()) {
            path.addLoaders(loader);
        }
        return SourceSets.joinFolders(path.entries.values());
    }

    private void addLoaders(ClassLoader loader) throws IOException {
        // Up to Graft's own loader, everything was put there together with Graft.
        boolean withGraft = true;
        for (ClassLoader each = loader; each != null && withGraft; each = each.getParent()) {
            for (URL url : urlsOf(each)) {
                addWithManifest(url, each == loader && each != ClassLoader.getSystemClassLoader());
            }
            withGraft = each != ClassPath.class.getClassLoader();
        }
        for (URL beansXml : Collections.list(loader.getResources(Root.BEANS_XML))) {
            add(ClassPathEntry.holding(beansXml, Root.BEANS_XML).url(), ClassPathEntry.Role.SERVER);
        }
    }

    private static List<URL> urlsOf(ClassLoader loader) throws IOException {
        if (loader instanceof URLClassLoader urls) {
            return List.of(urls.getURLs());
        }
        List<URL> urls = new ArrayList<>();
        if (loader == ClassLoader.getSystemClassLoader()) {
            String paths = System.getProperty("java.class.path", "");
            for (String file : paths.split(File.pathSeparator, -1)) {
                if (!file.isEmpty()) {
                    urls.add(new File(file).toURI().toURL());
                }
            }
            urls.addAll(modulePath());
        }
        return urls;
    }

    /** The jars and folders of the named modules that the JVM has been started with, the main one first. */
    private static List<URL> modulePath() throws IOException {
        if (System.getProperty("jdk.module.path") == null) {
            return List.of();
        }
        String main = System.getProperty("jdk.module.main", "");
        List<URI> places = ModuleLayer.boot().configuration().modules().stream()
                .sorted(Comparator.comparing((java.lang.module.ResolvedModule module) ->
                                !module.name().equals(main))
                        .thenComparing(java.lang.module.ResolvedModule::name))
                .flatMap(module -> module.reference().location().stream())
                .filter(place -> place.getScheme().equals("file"))
                .toList();
        List<URL> urls = new ArrayList<>();
        for (URI place : places) {
            urls.add(place.toURL());
        }
        return urls;
    }

    private void addWithManifest(URL url, boolean ofWebapp) {
        Path file = ClassPathEntry.file(url);
        if (file != null && !Files.exists(file)) {
            return;
        }
        ClassPathEntry entry = new ClassPathEntry(url, ClassPathEntry.Role.LIBRARY);
        boolean folder = file == null ? !entry.isJar() : Files.isDirectory(file);
        boolean added = add(url, folder ? ClassPathEntry.Role.CLASSES : ClassPathEntry.Role.LIBRARY);
        boolean inWebInf = ofWebapp && url.toString().contains("/WEB-INF/lib/");
        if (added && !folder && file != null && !inWebInf && !libraries.hasJar(entry.name())) {
            manifestClassPath(file).forEach(linked -> addWithManifest(linked, ofWebapp));
        }
    }

    private static List<URL> manifestClassPath(Path file) {
        List<URL> urls = new ArrayList<>();
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            String links =
                    manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
            if (links != null && !links.isBlank()) {
                for (String link : links.strip().split("\\s+", -1)) {
                    URL url = new URL(file.toUri().toURL(), link);
                    // The JDK follows no other kind of link from a local jar either.
                    if (url.getProtocol().equals("file")) {
                        urls.add(url);
                    }
                }
            }
        } catch (IOException e) {
            LOG.log(Level.FINE, "Cannot read the manifest of " + file, e);
        }
        return urls;
    }

    private boolean add(URL url, ClassPathEntry.Role role) {
        ClassPathEntry entry = new ClassPathEntry(url, role);
        return !isCopy(entry) && entries.putIfAbsent(entry.identity(), entry) == null;
    }

    /** Jetty copies WEB-INF out of a WAR that it does not unpack, and gives its class loader both class folders. */
    private boolean isCopy(ClassPathEntry entry) {
        return entry.role() == ClassPathEntry.Role.CLASSES
                && entries.values().stream()
                        .anyMatch(known -> known.name().equals(entry.name())
                                && (ClassPathEntry.file(known.url()) == null)
                                        != (ClassPathEntry.file(entry.url()) == null));
    }
}
