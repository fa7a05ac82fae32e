package dev.graft.internal.soap.client;

import com.sun.xml.ws.developer.WSBindingProvider;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.state.Lazy;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.WebServiceClient;
import jakarta.xml.ws.WebServiceException;
import jakarta.xml.ws.WebServiceFeature;
import jakarta.xml.ws.handler.HandlerResolver;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.util.List;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * What one {@code @WebServiceRef} makes.
 *
 * @param service the generated class of the service
 * @param type that class, or the interface of one of its ports
 * @param wsdl the WSDL to use in place of the one that the class names
 * @param features those of the member's annotations
 * @param handlers what gives it its handlers, if the member has a chain
 * @param timeouts how long it waits for its partner
 * @param where the member, for messages
 */
record Client(
        Class<? extends Service> service,
        Class<?> type,
        @Nullable URL wsdl,
        List<WebServiceFeature> features,
        @Nullable HandlerResolver handlers,
        ClientTimeouts timeouts,
        String where) {
    /** A port reads its WSDL at its first call, since that may be served by the very application that is starting. */
    Object create() {
        return type.isInterface()
                ? Proxy.newProxyInstance(
                        type.getClassLoader(), new Class<?>[] {type, WSBindingProvider.class}, new LazyPort())
                : newService();
    }

    private Service newService() {
        return timeouts.makeService(
                this::construct, wsdl == null || wsdl.getProtocol().startsWith("http"), where);
    }

    private Service construct() {
        try {
            WebServiceClient names = service.getAnnotation(WebServiceClient.class);
            Service made = wsdl == null || names == null
                    ? wsdl == null
                            ? service.getConstructor().newInstance()
                            : service.getConstructor(URL.class).newInstance(wsdl)
                    : service.getConstructor(URL.class, QName.class)
                            .newInstance(wsdl, new QName(names.targetNamespace(), names.name()));
            if (handlers != null) {
                made.setHandlerResolver(handlers);
            }
            return made;
        } catch (ReflectiveOperationException e) {
            throw new WebServiceException(
                    "The client of " + where + " cannot be made: " + Causes.rootOf(e) + ". Check its wsdlLocation.", e);
        }
    }

    private final class LazyPort implements InvocationHandler {
        private final Lazy<Object> port =
                new Lazy<>(() -> newService().getPort(type, features.toArray(WebServiceFeature[]::new)));

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            if (method.getDeclaringClass() == Object.class) {
                return switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    default -> "The SOAP client of " + where;
                };
            }
            try {
                ClientTimeouts.adoptThoseOfOtherServers((BindingProvider) port.get());
                return method.invoke(port.get(), arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }
    }
}
