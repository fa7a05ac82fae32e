package dev.graft.internal.boot;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Finds the WebSocket endpoints that are no beans. No server lists them before it has deployed them. */
final class WebSocketEndpoints {
    private WebSocketEndpoints() {}

    static List<Class<?>> in(DiscoveredArchives discovered, ClassLoader loader) {
        List<Class<?>> found = new ArrayList<>();
        for (BeanArchive archive : discovered.archives()) {
            for (String name : archive.classes()) {
                ClassHeader header = discovered.headers().find(name);
                Class<?> type = header != null && isEndpoint(header) && !discovered.hasBeanDefiningAnnotation(header)
                        ? Classes.find(name, loader)
                        : null;
                if (type != null && !Modifier.isAbstract(type.getModifiers())) {
                    found.add(type);
                }
            }
        }
        return found;
    }

    private static boolean isEndpoint(ClassHeader header) {
        return header.annotations().contains("jakarta.websocket.server.ServerEndpoint")
                || "jakarta.websocket.Endpoint".equals(header.superName());
    }
}
