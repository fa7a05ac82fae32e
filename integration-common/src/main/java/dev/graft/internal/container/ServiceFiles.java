package dev.graft.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.logging.Logger;

/**
 * Reads META-INF/services as leniently as Weld does, which libraries have come to rely on: a class or a constructor need
 * not be public, and a class that cannot be loaded is left out.
 */
final class ServiceFiles {
    private ServiceFiles() {}

    static <S> List<Provider<S>> providersOf(Class<S> service, ClassLoader loader) throws IOException {
        String path = "META-INF/services/" + service.getName();
        Map<String, String> places = new LinkedHashMap<>();
        for (URL file : Collections.list(loader.getResources(path))) {
            String place = ClassPathEntry.holding(file, path).name() + "/" + path;
            List<String> lines = read(file, place).lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                String name = lines.get(i).replaceFirst("#.*", "").trim();
                if (!name.isEmpty()) {
                    places.putIfAbsent(name, place + ", line " + (i + 1));
                }
            }
        }
        ServiceLoader.load(ModuleLayer.boot(), service).stream()
                .map(ServiceLoader.Provider::type)
                .forEach(type ->
                        places.putIfAbsent(type.getName(), type.getModule().toString()));
        List<Provider<S>> found = new ArrayList<>();
        Problems.collect(places.entrySet(), each -> load(each.getKey(), each.getValue(), service, loader, found));
        return found;
    }

    private static String read(URL file, String place) {
        try {
            URLConnection connection = file.openConnection();
            // A cached jar would stay open after an undeploy.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8).replace("\uFEFF", "");
            }
        } catch (IOException e) {
            throw new ProblemException(place, "It cannot be read: " + e + ".", "Build or copy it again.");
        }
    }

    private static <S> void load(
            String name, String place, Class<S> service, ClassLoader loader, List<Provider<S>> found) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (!service.isAssignableFrom(type)) {
                throw new ProblemException(
                        place,
                        name + " does not implement " + service.getName() + ".",
                        "Use a version of the library that is made for jakarta.*, or remove that line.");
            }
            found.add(new Provider<>(type.asSubclass(service), place));
        } catch (ClassNotFoundException | LinkageError e) {
            Logger.getLogger("dev.graft")
                    .warning(Text.plain("Graft leaves out the extension " + name + " of " + place
                            + ", since it cannot be loaded: " + e + ". Add what is missing, or remove that line."));
        }
    }

    /** A class, and the file and line that name it. */
    record Provider<S>(Class<? extends S> type, String place) {
        S create() {
            try {
                Constructor<? extends S> constructor = type.getDeclaredConstructor();
                constructor.trySetAccessible();
                return constructor.newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                ProblemException problem = new ProblemException(
                        place,
                        "The extension " + type.getName() + " cannot be created: " + Causes.rootOf(e),
                        "Give it a constructor without parameters that succeeds, or remove that line.");
                problem.initCause(e);
                throw problem;
            }
        }
    }
}
