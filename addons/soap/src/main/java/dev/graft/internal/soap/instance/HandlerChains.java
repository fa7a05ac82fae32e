package dev.graft.internal.soap.instance;

import com.sun.xml.ws.api.WSBinding;
import com.sun.xml.ws.handler.HandlerChainsModel;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.jws.HandlerChain;
import jakarta.xml.ws.handler.Handler;
import jakarta.xml.ws.handler.LogicalHandler;
import jakarta.xml.ws.handler.LogicalMessageContext;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.handler.soap.SOAPHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.jspecify.annotations.Nullable;

/** Reads {@code <handler-chains>} with Metro's parser, and keeps that from constructing the handlers itself. */
public final class HandlerChains {
    private HandlerChains() {}

    /**
     * What applies to one port.
     *
     * @param handlers the names of the classes
     * @param roles the SOAP roles that they play
     */
    public record Chain(List<String> handlers, Set<String> roles) {
        public static final Chain NONE = new Chain(List.of(), Set.of());
    }

    /** That of an annotation, which may be missing. */
    public static Chain of(
            @Nullable HandlerChain declared,
            Class<?> owner,
            Documents documents,
            QName service,
            QName port,
            WSBinding binding) {
        if (declared == null) {
            return Chain.NONE;
        }
        String name = Text.plain(declared.file()) + " of " + owner.getName();
        XMLStreamReader reader = Documents.open(documents.find(declared.file(), owner, owner.getName()), name);
        try {
            return reader == null ? Chain.NONE : read(reader, service, port, binding);
        } catch (RuntimeException e) {
            throw new ProblemException(
                    name,
                    "It is no file of handler chains: " + Text.plain(String.valueOf(e.getMessage())),
                    "Begin it with <handler-chains xmlns=\"https://jakarta.ee/xml/ns/jakartaee\">, and correct that place.");
        }
    }

    /** The reader stands at the start of the element. */
    public static Chain read(XMLStreamReader reader, QName service, QName port, WSBinding binding) {
        List<String> names = new ArrayList<>();
        XMLStreamReader noting = new StreamReaderDelegate(reader) {
            @Override
            public String getElementText() throws XMLStreamException {
                if (!getLocalName().equals("handler-class")) {
                    return super.getElementText();
                }
                names.add(super.getElementText().strip());
                return Placeholder.class.getName();
            }

            /** Files from Java EE have older namespaces, and mean the same. */
            @Override
            public QName getName() {
                QName name = super.getName();
                return name.getNamespaceURI().matches("http://(java.sun.com|xmlns.jcp.org)/xml/ns/javaee")
                        ? new QName(HandlerChainsModel.QNAME_HANDLER_CHAINS.getNamespaceURI(), name.getLocalPart())
                        : name;
            }
        };
        Set<String> roles = HandlerChainsModel.parseHandlerFile(
                        noting, Placeholder.class.getClassLoader(), service, port, binding)
                .getRoles();
        return new Chain(names, roles);
    }

    public static Class<?> load(String name, ClassLoader loader) {
        Class<?> type = Classes.find(name, loader);
        if (type == null
                || !(SOAPHandler.class.isAssignableFrom(type) || LogicalHandler.class.isAssignableFrom(type))) {
            throw new ProblemException(
                    Text.plain(name),
                    "A handler chain names it, and "
                            + (type == null
                                    ? "it cannot be loaded."
                                    : "it is neither a SOAPHandler nor a LogicalHandler."),
                    "Correct the name, or the class.");
        }
        return type;
    }

    /** Passes calls on, and hides the handler's {@code @PreDestroy}, which Metro would call a second time. */
    public static Handler<?> standInFor(Class<?> type, EndpointInstances.Handle<?> handler) {
        Class<?> kind = SOAPHandler.class.isAssignableFrom(type) ? SOAPHandler.class : LogicalHandler.class;
        return (Handler<?>) Proxy.newProxyInstance(
                kind.getClassLoader(), new Class<?>[] {kind}, (proxy, method, arguments) -> {
                    try {
                        return switch (method.getName()) {
                            case "equals" -> proxy == arguments[0];
                            case "hashCode" -> System.identityHashCode(proxy);
                            case "toString" -> type.getName();
                            default -> method.invoke(handler.get(), arguments);
                        };
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    /** What Metro's parser constructs. It never sees a message. */
    public static final class Placeholder implements LogicalHandler<LogicalMessageContext> {
        @Override
        public boolean handleMessage(LogicalMessageContext message) {
            throw new IllegalStateException();
        }

        @Override
        public boolean handleFault(LogicalMessageContext message) {
            throw new IllegalStateException();
        }

        @Override
        public void close(MessageContext message) {}
    }
}
