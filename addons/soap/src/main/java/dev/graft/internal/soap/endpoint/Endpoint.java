package dev.graft.internal.soap.endpoint;

import com.sun.xml.ws.api.server.WSEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * One endpoint, as Metro serves it.
 *
 * @param metro Metro's model of it
 * @param beanName its name as a session bean, or null if it is none
 * @param usesSession whether it or a handler injects a session-scoped bean
 */
public record Endpoint(WSEndpoint<?> metro, @Nullable String beanName, boolean usesSession) {
    public Class<?> type() {
        return metro.getImplementationClass();
    }

    /** A provider need not have a name. */
    public String serviceName() {
        String name = metro.getServiceName().getLocalPart();
        return name.isEmpty() ? type().getSimpleName() + "Service" : name;
    }
}
