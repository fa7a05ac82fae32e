package dev.graft.internal.soap.client;

import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.Fiber;
import com.sun.xml.ws.server.AbstractWebServiceContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.xml.ws.EndpointReference;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;
import java.io.Serializable;
import java.security.Principal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** The context of whichever call the thread is serving. It can be written into stored sessions, so its name is a promise. */
record CurrentCall() implements WebServiceContext, Serializable {
    /** Null unless the thread is serving a message for an endpoint of this class. */
    static @Nullable Map<String, Object> messageFor(Class<?> endpoint) {
        Fiber fiber = Fiber.getCurrentIfSet();
        Packet packet = fiber == null ? null : fiber.getPacket();
        return packet != null && packet.endpoint != null && packet.endpoint.getImplementationClass() == endpoint
                ? current().getMessageContext()
                : null;
    }

    private static WebServiceContext current() {
        Fiber fiber = Fiber.getCurrentIfSet();
        Packet packet = fiber == null ? null : fiber.getPacket();
        if (packet == null || packet.endpoint == null) {
            throw new IllegalStateException(
                    "A WebServiceContext works only on the thread that is serving a SOAP call. Read what you need there.");
        }
        return new AbstractWebServiceContext(packet.endpoint) {
            @Override
            public Packet getRequestPacket() {
                return packet;
            }
        };
    }

    @Override
    public MessageContext getMessageContext() {
        return current().getMessageContext();
    }

    @Override
    public @Nullable Principal getUserPrincipal() {
        return request().getUserPrincipal();
    }

    @Override
    public boolean isUserInRole(String role) {
        return request().isUserInRole(role);
    }

    private HttpServletRequest request() {
        return (HttpServletRequest) requireNonNull(getMessageContext().get(MessageContext.SERVLET_REQUEST));
    }

    @Override
    public EndpointReference getEndpointReference(Element... parameters) {
        return current().getEndpointReference(parameters);
    }

    @Override
    public <T extends EndpointReference> T getEndpointReference(Class<T> type, Element... parameters) {
        return current().getEndpointReference(type, parameters);
    }
}
