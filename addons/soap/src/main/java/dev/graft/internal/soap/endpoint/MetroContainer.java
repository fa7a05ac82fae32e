package dev.graft.internal.soap.endpoint;

import com.sun.xml.ws.api.ResourceLoader;
import com.sun.xml.ws.api.server.BoundEndpoint;
import com.sun.xml.ws.api.server.Container;
import com.sun.xml.ws.transport.http.servlet.ServletModule;
import jakarta.servlet.ServletContext;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Metro asks of the web application. Its own class for that is not public. */
final class MetroContainer extends Container {
    private final ServletContext context;
    private final List<Object> parts;

    MetroContainer(ServletContext context) {
        this.context = context;
        List<BoundEndpoint> bound = new ArrayList<>();
        ServletModule module = new ServletModule() {
            @Override
            public List<BoundEndpoint> getBoundEndpoints() {
                return bound;
            }

            @Override
            public String getContextPath() {
                return context.getContextPath();
            }
        };
        ResourceLoader configuration = new ResourceLoader() {
            @Override
            public @Nullable URL getResource(String name) throws MalformedURLException {
                return context.getResource("/WEB-INF/" + name);
            }
        };
        this.parts = List.of(context, module, configuration);
    }

    @Override
    public <S> @Nullable S getSPI(Class<S> type) {
        return parts.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseGet(() -> super.getSPI(type));
    }

    /** All files below a folder of the WAR. */
    Stream<String> filesBelow(String folder) {
        return Stream.ofNullable(context.getResourcePaths(folder))
                .flatMap(Set::stream)
                .sorted()
                .flatMap(path -> path.endsWith("/") ? filesBelow(path) : Stream.of(path));
    }
}
