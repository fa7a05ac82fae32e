package dev.graft.internal.soap.endpoint;

import com.sun.xml.ws.api.BindingID;
import com.sun.xml.ws.api.WSBinding;
import com.sun.xml.ws.server.EndpointFactory;
import dev.graft.internal.soap.instance.HandlerChains;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * What is said about an endpoint, before Metro models it.
 *
 * @param type its class
 * @param service the name of its service
 * @param port that of its port
 * @param binding its binding
 * @param wsdl where its own WSDL is, if it has one
 * @param handlers those that stand in place of its {@code @HandlerChain}
 */
record EndpointDeclaration(
        Class<?> type,
        QName service,
        QName port,
        WSBinding binding,
        @Nullable String wsdl,
        HandlerChains.@Nullable Chain handlers) {
    /** What the annotations say. */
    static EndpointDeclaration of(Class<?> type) {
        EndpointFactory.verifyImplementorClass(type, null);
        QName service = EndpointFactory.getDefaultServiceName(type);
        return new EndpointDeclaration(
                type,
                service,
                EndpointFactory.getDefaultPortName(service, type),
                BindingID.parse(type).createBinding(),
                EndpointFactory.getWsdlLocation(type),
                null);
    }
}
