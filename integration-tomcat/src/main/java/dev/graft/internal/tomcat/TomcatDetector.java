package dev.graft.internal.tomcat;

import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.ServerDetector;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import org.jspecify.annotations.Nullable;

/** Recognizes Tomcat. Loaded on every server, so it mentions no class of Tomcat's. */
public final class TomcatDetector implements ServerDetector {
    @Override
    public void prepare(ServletContainerInitializer graft) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        for (Class<?> type = loader == null ? null : loader.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals("org.apache.catalina.loader.WebappClassLoaderBase")) {
                Initializers.putFirst(graft, type, loader);
            }
        }
    }

    @Override
    public @Nullable ServerAdapter detect(ServletContext context) {
        Object resources = context.getAttribute("org.apache.catalina.resources");
        return resources == null ? null : TomcatAdapter.of(resources);
    }
}
