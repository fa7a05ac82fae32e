package dev.graft.internal.undertow;

import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.ServerDetector;
import jakarta.servlet.ServletContext;
import org.jspecify.annotations.Nullable;

/** Recognizes Undertow. Loaded on every server, so it mentions no class of Undertow's. */
public final class UndertowDetector implements ServerDetector {
    static final String ATTRIBUTE = UndertowDetector.class.getName();

    @Override
    public @Nullable ServerAdapter detect(ServletContext context) {
        return (ServerAdapter) context.getAttribute(ATTRIBUTE);
    }
}
