package dev.graft.internal.soap.client;

import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.api.BindingID;
import com.sun.xml.ws.binding.WebServiceFeatureList;
import dev.graft.internal.addon.EndpointMessages;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.naming.ComponentResourceProvider;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.soap.instance.Documents;
import dev.graft.internal.soap.instance.EndpointInstances;
import dev.graft.internal.soap.instance.HandlerChains;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.Resource;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.jws.HandlerChain;
import jakarta.jws.WebService;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.WebServiceClient;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.WebServiceException;
import jakarta.xml.ws.WebServiceFeature;
import jakarta.xml.ws.WebServiceRef;
import jakarta.xml.ws.WebServiceRefs;
import jakarta.xml.ws.handler.Handler;
import jakarta.xml.ws.handler.HandlerResolver;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.injection.spi.JaxwsInjectionServices;
import org.jboss.weld.injection.spi.ResourceReferenceFactory;
import org.jboss.weld.injection.spi.helpers.SimpleResourceReference;
import org.jspecify.annotations.Nullable;

/** Serves {@code @WebServiceRef} and {@code @Resource WebServiceContext}, in beans and in components. */
public final class WebServiceReferences implements ComponentResourceProvider, JaxwsInjectionServices, EndpointMessages {
    private final Namespace names;
    private final Documents documents;
    private final EndpointInstances instances;
    private final ClientTimeouts timeouts;
    private final List<String> services;
    private final Map<Class<?>, EndpointInstances.Handle<?>> handlers = new ConcurrentHashMap<>();

    public WebServiceReferences(
            DiscoveredArchives discovered,
            Namespace names,
            Documents documents,
            EndpointInstances instances,
            ClientTimeouts timeouts) {
        this.timeouts = timeouts;
        this.names = names;
        this.documents = documents;
        this.instances = instances;
        this.services = discovered
                .classesWith(Set.of(WebServiceClient.class.getName()))
                .map(ClassHeader::name)
                .toList();
        Problems.collect(
                discovered
                        .classesWith(Set.of(WebServiceRef.class.getName(), WebServiceRefs.class.getName()))
                        .flatMap(header -> Stream.<Class<?>>ofNullable(Classes.find(header.name(), documents.loader())))
                        .toList(),
                this::declareOn);
    }

    /** An annotation on a class only gives a name. */
    private void declareOn(Class<?> owner) {
        for (WebServiceRef reference : owner.getDeclaredAnnotationsByType(WebServiceRef.class)) {
            if (reference.name().isEmpty()) {
                throw new ProblemException(
                        owner.getName(),
                        "A @WebServiceRef on a class only declares a JNDI name, and this one gives none.",
                        "Set its name and its type.");
            }
            Class<?> type = reference.type() == Object.class ? reference.value() : reference.type();
            names.publishEachTime(
                    Namespace.absolute(reference.name()),
                    type,
                    source(reference, type, List.of(), owner, owner.getName()));
        }
    }

    @Override
    public Set<String> annotations() {
        return Set.of(WebServiceRef.class.getName(), Resource.class.getName());
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        WebServiceRef reference = point.annotation(WebServiceRef.class);
        if (reference == null) {
            return point.type() == WebServiceContext.class ? CurrentCall::new : null;
        }
        Class<?> type = reference.type() == Object.class ? point.type() : reference.type();
        Supplier<Object> source = source(
                reference,
                type,
                point.member().getAnnotations(),
                point.member().getJavaMember().getDeclaringClass(),
                point.toString());
        if (!reference.name().isEmpty()) {
            names.publishEachTime(Namespace.absolute(reference.name()), type, source);
        }
        return source;
    }

    @Override
    public @Nullable Supplier<Object> forComponent(ResourcePoint point) {
        Supplier<Object> source = sourceFor(point);
        Resource resource = point.annotation(Resource.class);
        if (source == null || resource != null) {
            return source == null || resource == null
                    ? null
                    : names.publishForComponent(point, resource.name(), resource.mappedName(), source.get());
        }
        // A Tomcat that has the API on its own class path looks the name up.
        names.publishEachTime(
                Namespace.belowEnv(point.nameOr(
                        requireNonNull(point.annotation(WebServiceRef.class)).name())),
                point.type(),
                source);
        return source;
    }

    @Override
    @SuppressWarnings("unchecked") // Weld gives no type.
    public <T> ResourceReferenceFactory<T> registerWebServiceRefInjectionPoint(InjectionPoint point) {
        Supplier<Object> source = requireNonNull(sourceFor(ResourcePoints.of(point)));
        return () -> new SimpleResourceReference<>((T) source.get());
    }

    private Supplier<Object> source(
            WebServiceRef reference, Class<?> type, Collection<Annotation> beside, Class<?> owner, String where) {
        if (!reference.lookup().isEmpty()) {
            return () -> Optional.ofNullable(names.lookUp(Namespace.absolute(reference.lookup())))
                    .orElseThrow(() -> new WebServiceException(where + " needs " + Text.plain(reference.lookup())
                            + ", and nothing has that name. Declare it with a @WebServiceRef."));
        }
        Class<? extends Service> service = serviceOf(reference, type, where);
        List<WebServiceFeature> features = beside.stream()
                .flatMap(each -> Stream.ofNullable(WebServiceFeatureList.getFeature(each)))
                .toList();
        if (!features.isEmpty() && !type.isInterface()) {
            throw new ProblemException(
                    where,
                    "Its features would not reach the ports of a whole service.",
                    "Inject the port, or give the features to getPort.");
        }
        HandlerChain chain = beside.stream()
                .filter(HandlerChain.class::isInstance)
                .map(HandlerChain.class::cast)
                .findAny()
                .orElse(null);
        URL wsdl = reference.wsdlLocation().isEmpty()
                ? ownWsdlOf(service)
                : documents.find(reference.wsdlLocation(), owner, where);
        return new Client(
                        service, type, wsdl, features, chain == null ? null : resolverOf(chain, owner), timeouts, where)
                ::create;
    }

    /** Null if it is no file of the application, and so is for the generated class to find. */
    private @Nullable URL ownWsdlOf(Class<?> service) {
        WebServiceClient declared = service.getAnnotation(WebServiceClient.class);
        return declared == null || declared.wsdlLocation().isEmpty()
                ? null
                : documents.local(declared.wsdlLocation(), service).orElse(null);
    }

    private Class<? extends Service> serviceOf(WebServiceRef reference, Class<?> type, String where) {
        if (type != Service.class && Service.class.isAssignableFrom(type)) {
            return type.asSubclass(Service.class);
        }
        if (!type.isInterface() || !type.isAnnotationPresent(WebService.class)) {
            throw new ProblemException(
                    where,
                    "Its @WebServiceRef is for a " + type.getName()
                            + ", which is neither a generated Service nor an interface with @WebService.",
                    "Change its type.");
        }
        if (reference.value() != Service.class) {
            return reference.value();
        }
        List<Class<?>> offering = services.stream()
                .flatMap(name -> Stream.<Class<?>>ofNullable(Classes.find(name, documents.loader())))
                .filter(service ->
                        Arrays.stream(service.getDeclaredMethods()).anyMatch(method -> method.getReturnType() == type))
                .toList();
        if (offering.size() != 1) {
            throw new ProblemException(
                    where,
                    "Its @WebServiceRef does not say which service has the port " + type.getName() + ".",
                    "Name the generated class, as in @WebServiceRef(ShopService.class).");
        }
        return offering.get(0).asSubclass(Service.class);
    }

    @SuppressWarnings("rawtypes") // The type of the API's list.
    private HandlerResolver resolverOf(HandlerChain chain, Class<?> owner) {
        URL unused = documents.find(chain.file(), owner, owner.getName());
        return port -> new ArrayList<Handler>(HandlerChains.of(
                        chain,
                        owner,
                        documents,
                        port.getServiceName(),
                        port.getPortName(),
                        BindingID.parse(port.getBindingID()).createBinding())
                .handlers()
                .stream()
                .map(name -> HandlerChains.load(name, documents.loader()))
                .map(type -> HandlerChains.standInFor(type, handlers.computeIfAbsent(type, instances::of)))
                .toList());
    }

    @Override
    public @Nullable Map<String, Object> of(Class<?> endpoint) {
        return CurrentCall.messageFor(endpoint);
    }

    @Override
    public void cleanup() {}
}
