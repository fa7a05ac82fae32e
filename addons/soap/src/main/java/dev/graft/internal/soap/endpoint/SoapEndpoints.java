package dev.graft.internal.soap.endpoint;

import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.api.WSBinding;
import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.server.InstanceResolver;
import com.sun.xml.ws.api.server.SDDocumentSource;
import com.sun.xml.ws.api.server.WSEndpoint;
import com.sun.xml.ws.util.xml.XmlUtil;
import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.soap.instance.Documents;
import dev.graft.internal.soap.instance.EndpointInstances;
import dev.graft.internal.soap.instance.HandlerChains;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.jws.HandlerChain;
import jakarta.jws.WebService;
import jakarta.servlet.ServletContext;
import jakarta.xml.ws.WebServiceProvider;
import jakarta.xml.ws.handler.Handler;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Has Metro model endpoints, and gives it instances and handlers from CDI in place of those that it would construct. */
public final class SoapEndpoints {
    private final ApplicationModel application;
    private final Documents documents;
    private final EndpointInstances instances;
    private final MetroContainer container;
    private final List<WSEndpoint<?>> made = new ArrayList<>();

    public SoapEndpoints(
            ApplicationModel application, ServletContext context, Documents documents, EndpointInstances instances) {
        this.application = application;
        this.documents = documents;
        this.instances = instances;
        this.container = new MetroContainer(context);
    }

    /** Whether a class is a concrete one with {@code @WebService} or {@code @WebServiceProvider}. */
    public static boolean isEndpoint(Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers())
                && (type.isAnnotationPresent(WebService.class) || type.isAnnotationPresent(WebServiceProvider.class));
    }

    /** The endpoints among the classes of the application and of its bean archives. */
    public List<Class<?>> annotatedClasses() {
        List<Class<?>> found = new ArrayList<>();
        Problems.collect(
                application
                        .discovered()
                        .classesWith(Set.of(WebService.class.getName(), WebServiceProvider.class.getName()))
                        .toList(),
                header -> {
                    Class<?> type = Classes.find(header.name(), application.loader());
                    if (type == null) {
                        throw new ProblemException(
                                Text.plain(header.name()),
                                "This web service cannot be loaded.",
                                "Add the library that it needs.");
                    }
                    if (isEndpoint(type)) {
                        found.add(type);
                    }
                });
        return found;
    }

    /** The endpoints of WEB-INF/sun-jaxws.xml, by their URL patterns. */
    public Map<String, Endpoint> ofDescriptor() {
        Map<String, Endpoint> byPattern = new LinkedHashMap<>();
        Problems.collect(
                explaining(SunJaxws.FILE, () -> SunJaxws.read(documents)).entrySet(), each -> {
                    Class<?> type = each.getValue().type();
                    byPattern.put(each.getKey(), explaining(type.getName(), () -> create(type, each.getValue())));
                });
        return byPattern;
    }

    public Endpoint ofClass(Class<?> type) {
        return explaining(type.getName(), () -> create(type, EndpointDeclaration.of(type)));
    }

    private static <T> T explaining(String where, Callable<T> step) {
        try {
            return step.call();
        } catch (ProblemException e) {
            throw e;
        } catch (Exception | LinkageError e) {
            ProblemException problem = Causes.of(e)
                    .filter(ProblemException.class::isInstance)
                    .map(ProblemException.class::cast)
                    .findFirst()
                    .orElse(null);
            if (problem == null) {
                problem = new ProblemException(
                        where,
                        "It cannot be served: " + Text.plain(Objects.toString(e.getMessage(), e.toString())),
                        "Correct that. The stack trace follows this report.");
                problem.initCause(e);
            }
            throw problem;
        }
    }

    private <T> Endpoint create(Class<T> type, EndpointDeclaration declared) throws IOException, XMLStreamException {
        EndpointInstances.Handle<T> instance = instances.of(type);
        checkKind(type, instance.bean());
        InstanceResolver<T> resolver = new InstanceResolver<>() {
            @Override
            public T resolve(Packet request) {
                return instance.get();
            }
        };
        HandlerChains.Chain chain = chainOf(declared);
        boolean handlersUseSession = setHandlers(chain, declared.binding());
        List<URL> own =
                declared.wsdl() == null ? List.of() : Imports.of(documents.find(declared.wsdl(), type, type.getName()));
        Map<String, SDDocumentSource> files = new LinkedHashMap<>();
        Stream.concat(
                        own.stream(),
                        container
                                .filesBelow("/WEB-INF/wsdl/")
                                .filter(path -> path.matches("(?is).*\\.(wsdl|xsd)"))
                                .map(path -> requireNonNull(documents.webFiles().apply(path))))
                .forEach(file -> files.computeIfAbsent(file.toString(), key -> SDDocumentSource.create(file)));
        SDDocumentSource wsdl = own.isEmpty() ? null : files.remove(own.get(0).toString());
        WSEndpoint<T> metro = WSEndpoint.create(
                type,
                false,
                resolver.createInvoker(),
                declared.service(),
                declared.port(),
                container,
                declared.binding(),
                wsdl,
                List.copyOf(files.values()),
                XmlUtil.createEntityResolver(documents.webFiles().apply("/WEB-INF/jax-ws-catalog.xml")),
                true);
        made.add(metro);
        SecurityPolicies.declare(
                application.access(), type, own, documents, !chain.handlers().isEmpty());
        return new Endpoint(metro, WeldBeans.ejbNameOf(instance.bean()), instance.usesSession() || handlersUseSession);
    }

    private void checkKind(Class<?> type, @Nullable Bean<?> bean) {
        ClassHeader header = application.discovered().headers().find(type.getName());
        List<String> annotations = header == null ? List.of() : header.annotations();
        if (annotations.contains("jakarta.ejb.Stateful")) {
            throw new ProblemException(
                    type.getName(),
                    "An endpoint cannot be @Stateful, since all callers would share one instance.",
                    "Make it @Stateless or @Singleton.");
        }
        if (WeldBeans.ejbNameOf(bean) != null) {
            return;
        }
        if (annotations.contains("jakarta.ejb.Stateless") || annotations.contains("jakarta.ejb.Singleton")) {
            throw new ProblemException(
                    type.getName(),
                    "It would be served without the transactions and the permissions of a session bean.",
                    "Add " + KnownAddons.EJB + ", and keep the class in a bean archive.");
        }
    }

    private HandlerChains.Chain chainOf(EndpointDeclaration declared) {
        if (declared.handlers() != null) {
            return declared.handlers();
        }
        Class<?> type = declared.type();
        WebService annotation = type.getAnnotation(WebService.class);
        Class<?> contract =
                annotation == null ? null : Classes.find(annotation.endpointInterface(), type.getClassLoader());
        Class<?> owner = contract == null || type.isAnnotationPresent(HandlerChain.class) ? type : contract;
        return HandlerChains.of(
                owner.getAnnotation(HandlerChain.class),
                owner,
                documents,
                declared.service(),
                declared.port(),
                declared.binding());
    }

    /** Returns whether one of them uses the session. */
    @SuppressWarnings("rawtypes") // The type of the API's list.
    private boolean setHandlers(HandlerChains.Chain chain, WSBinding binding) {
        List<Handler> handlers = new ArrayList<>();
        boolean useSession = false;
        for (String name : chain.handlers()) {
            Class<?> type = HandlerChains.load(name, application.loader());
            EndpointInstances.Handle<?> handler = instances.of(type);
            useSession |= handler.usesSession();
            handlers.add(HandlerChains.standInFor(type, handler));
        }
        // Metro asks each handler for its headers at once.
        try (CallbackRequest request = CallbackRequest.unlessActive(
                application.managers().get(0).getServices().get(ApplicationStates.class))) {
            binding.setHandlerChain(handlers);
            if (binding instanceof jakarta.xml.ws.soap.SOAPBinding soap
                    && !chain.roles().isEmpty()) {
                soap.setRoles(chain.roles());
            }
        }
        return useSession;
    }

    public void dispose() {
        made.forEach(metro -> Callbacks.runAndLog("Closing a SOAP endpoint", metro::dispose));
    }
}
