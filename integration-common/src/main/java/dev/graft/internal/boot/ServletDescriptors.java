package dev.graft.internal.boot;

import dev.graft.internal.descriptor.WebDescriptors;
import jakarta.servlet.ServletContext;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The descriptors of a web application, as its server shows them. */
record ServletDescriptors(ServletContext context, @Nullable String archive) implements WebDescriptors {
    @Override
    public @Nullable InputStream openWebXml() {
        return openInWebInf("web.xml");
    }

    @Override
    public @Nullable InputStream openInWebInf(String name) {
        return context.getResourceAsStream("/WEB-INF/" + name);
    }

    @Override
    public boolean includesFragmentOf(String jarName) {
        return !(context.getAttribute(ServletContext.ORDERED_LIBS) instanceof List<?> ordered)
                // Jetty lists whole paths.
                || ordered.stream().anyMatch(each -> ("/" + each).endsWith("/" + jarName));
    }
}
