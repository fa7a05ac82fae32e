package dev.graft.internal.application;

import dev.graft.internal.text.Text;
import java.nio.file.Path;
import java.util.Map;

/**
 * All that a container has to know of an application.
 *
 * @param name tells it from the others in the JVM. It is written into stored proxies, so it has to be the same at the
 *     next start. That of a web application is its context path.
 * @param loader its class loader
 * @param classPath where its classes are
 * @param parameters its own settings, such as the context-params of web.xml
 * @param dataFolder the folder below which data that outlasts a restart is kept
 * @param payloadType the type by which observers of its lifecycle events are found
 * @param payload what those observers get
 */
public record Application(
        String name,
        ClassLoader loader,
        ClassPathSource classPath,
        Map<String, String> parameters,
        Path dataFolder,
        Class<?> payloadType,
        Object payload) {
    /** An application whose lifecycle events have a plain object as their payload. */
    public Application(
            String name,
            ClassLoader loader,
            ClassPathSource classPath,
            Map<String, String> parameters,
            Path dataFolder) {
        this(name, loader, classPath, parameters, dataFolder, Object.class, new Object());
    }

    /** The name as it stands in a log. */
    public String displayName() {
        return name.isEmpty() ? "/" : Text.plain(name);
    }
}
