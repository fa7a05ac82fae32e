package dev.graft.internal.soap.endpoint;

import com.sun.xml.ws.api.server.WSEndpoint;

/**
 * One endpoint, as Metro serves it.
 *
 * @param metro Metro's model of it
 * @param usesSession whether it or a handler injects a session-scoped bean
 */
public record Endpoint(WSEndpoint<?> metro, boolean usesSession) {
    public Class<?> type() {
        return metro.getImplementationClass();
    }

    /** A provider need not have a name. */
    public String serviceName() {
        String name = metro.getServiceName().getLocalPart();
        return name.isEmpty() ? type().getSimpleName() + "Service" : name;
    }
}
