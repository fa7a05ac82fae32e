package dev.graft.internal.soap.endpoint;

import com.oracle.webservices.api.databinding.DatabindingModeFeature;
import com.sun.xml.ws.api.BindingID;
import com.sun.xml.ws.api.WSBinding;
import com.sun.xml.ws.binding.WebServiceFeatureList;
import com.sun.xml.ws.server.EndpointFactory;
import com.sun.xml.ws.transport.http.DeploymentDescriptorParser;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.soap.instance.Documents;
import dev.graft.internal.soap.instance.HandlerChains;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.xml.ws.soap.MTOMFeature;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads Metro's descriptor. Metro's own parser would construct each endpoint, without injection. */
final class SunJaxws {
    static final String FILE = "WEB-INF/sun-jaxws.xml";

    private static final Set<String> ATTRIBUTES = Set.of(
            "name",
            "implementation",
            "url-pattern",
            "interface",
            "service",
            "port",
            "wsdl",
            "binding",
            "enable-mtom",
            "mtom-threshold-value",
            "databinding");

    private final XMLStreamReader in;
    private final ClassLoader loader;

    private SunJaxws(XMLStreamReader in, ClassLoader loader) {
        this.in = in;
        this.loader = loader;
    }

    /** The endpoints by their URL patterns. A file with nothing in it has none. */
    static Map<String, EndpointDeclaration> read(Documents documents) throws XMLStreamException {
        URL file = documents.webFiles().apply("/" + FILE);
        XMLStreamReader in = file == null ? null : Documents.open(file, FILE);
        return in == null ? Map.of() : new SunJaxws(in, documents.loader()).endpoints();
    }

    private Map<String, EndpointDeclaration> endpoints() throws XMLStreamException {
        Map<String, EndpointDeclaration> all = new LinkedHashMap<>();
        require("endpoints");
        while (in.nextTag() == XMLStreamConstants.START_ELEMENT) {
            require("endpoint");
            String pattern = required("url-pattern");
            if (all.containsKey(pattern) || !pattern.startsWith("/")) {
                throw problem(
                        "The url-pattern " + Text.quoted(pattern) + " is taken, or is no path.",
                        "Give each endpoint its own, which begins with a slash.");
            }
            all.put(pattern, endpoint());
        }
        return all;
    }

    private EndpointDeclaration endpoint() throws XMLStreamException {
        for (int i = 0; i < in.getAttributeCount(); i++) {
            if (!ATTRIBUTES.contains(in.getAttributeLocalName(i))) {
                throw problem(
                        "An <endpoint> has no attribute " + Text.quoted(in.getAttributeLocalName(i)) + ".",
                        "Choose among " + String.join(", ", new TreeSet<>(ATTRIBUTES)) + ".");
            }
        }
        Class<?> type = Classes.find(required("implementation"), loader);
        if (type == null || !SoapEndpoints.isEndpoint(type)) {
            throw problem(
                    Text.quoted(required("implementation"))
                            + " is no concrete class with @WebService or @WebServiceProvider.",
                    "Correct the name, or the class.");
        }
        EndpointDeclaration annotated = EndpointDeclaration.of(type);
        QName service = optional("service").map(QName::valueOf).orElse(annotated.service());
        QName port =
                optional("port").map(QName::valueOf).orElseGet(() -> EndpointFactory.getDefaultPortName(service, type));
        String wsdl = optional("wsdl").orElse(annotated.wsdl());
        WSBinding binding = binding(type);
        HandlerChains.Chain handlers = null;
        if (in.nextTag() == XMLStreamConstants.START_ELEMENT) {
            require("handler-chains");
            handlers = HandlerChains.read(in, service, port, binding);
            in.nextTag();
        }
        return new EndpointDeclaration(type, service, port, binding, wsdl, handlers);
    }

    private WSBinding binding(Class<?> type) {
        BindingID id = optional("binding")
                .map(DeploymentDescriptorParser::getBindingIdForToken)
                .map(BindingID::parse)
                .orElseGet(() -> BindingID.parse(type));
        WebServiceFeatureList features = new WebServiceFeatureList();
        int threshold = Integer.parseInt(optional("mtom-threshold-value").orElse("0"));
        optional("enable-mtom").ifPresent(on -> features.add(new MTOMFeature(Boolean.parseBoolean(on), threshold)));
        optional("databinding").ifPresent(mode -> features.add(new DatabindingModeFeature(mode)));
        features.addAll(id.createBuiltinFeatureList());
        return id.createBinding(features.toArray());
    }

    private void require(String element) {
        if (!in.getLocalName().equals(element)) {
            throw problem(
                    "Graft does not take <" + Text.plain(in.getLocalName()) + "> here.",
                    "Remove it, or write <" + element + ">.");
        }
    }

    private Optional<String> optional(String attribute) {
        return Optional.ofNullable(in.getAttributeValue(null, attribute))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    private String required(String attribute) {
        return optional(attribute)
                .orElseThrow(() -> problem("This <endpoint> has no " + attribute + ".", "Add that attribute."));
    }

    private ProblemException problem(String why, String remedy) {
        return new ProblemException(FILE + ", line " + in.getLocation().getLineNumber(), why, remedy);
    }
}
