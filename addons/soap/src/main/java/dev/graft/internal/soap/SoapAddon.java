package dev.graft.internal.soap;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.EndpointMessages;
import dev.graft.internal.descriptor.WebElements;
import dev.graft.internal.diagnostics.UnservedInjection;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.soap.client.ClientTimeouts;
import dev.graft.internal.soap.client.WebServiceReferences;
import dev.graft.internal.soap.endpoint.SoapEndpoints;
import dev.graft.internal.soap.http.Addresses;
import dev.graft.internal.soap.http.MessageLimits;
import dev.graft.internal.soap.http.MessageMemory;
import dev.graft.internal.soap.instance.Documents;
import dev.graft.internal.soap.instance.EndpointInstances;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import dev.graft.spi.WebAddon;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.jboss.weld.injection.spi.JaxwsInjectionServices;
import org.jspecify.annotations.Nullable;

/** Serves an application's SOAP endpoints through Metro, and injects its clients. */
public final class SoapAddon implements WebAddon {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private @Nullable Documents documents;
    private @Nullable EndpointInstances instances;

    @Override
    public String name() {
        return "graft-soap";
    }

    @Override
    public Set<String> comesAfter() {
        return Set.of("graft-persistence", "graft-ejb");
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                MessageLimits.MAX_SIZE,
                MessageLimits.MAX_DEPTH,
                MessageLimits.MAX_HEADERS,
                MessageLimits.MAX_ATTACHMENTS,
                MessageMemory.MAX_MEGABYTES,
                ClientTimeouts.CONNECT,
                ClientTimeouts.RESPONSE);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(
                name(),
                "jaxws-rt",
                "jaxb-runtime",
                "txw2",
                "istack-commons-runtime",
                "jaxb-core",
                "saaj-impl",
                "woodstox-core",
                "stax2-api",
                "stax-ex",
                "streambuffer",
                "mimepull",
                "FastInfoset",
                "ha-api",
                "management-api",
                "gmbal-api-only",
                "pfl-tf",
                "pfl-basic",
                "pfl-dynamic",
                "angus-activation",
                "angus-mail");
    }

    @Override
    public List<String> libraryPackages() {
        return List.of("com.sun.xml", "com.oracle.webservices", "com.ctc.wstx", "org.glassfish.jaxb");
    }

    @Override
    public void prepare(StartingApplication starting) throws IOException {
        ApplicationSetup application = ApplicationSetup.of(starting);
        documents = Documents.of(application.description());
        instances = new EndpointInstances(application.manager());
        WebServiceReferences references = new WebServiceReferences(
                application.discovered(),
                application.names(),
                documents,
                instances,
                ClientTimeouts.of(application.settings()));
        application.addService(JaxwsInjectionServices.class, references);
        application.provide(references);
        application.addService(EndpointMessages.class, references);
        for (XmlElement reference : new WebElements(Set.of("service-ref")).ofWebXml(application.descriptors())) {
            LOG.warning(
                    reference.location() + ": Graft does not read <service-ref>. Say the same with @WebServiceRef.");
        }
        if (documents.webFiles().apply("/WEB-INF/webservices.xml") != null) {
            LOG.warning(
                    "Graft does not read WEB-INF/webservices.xml. Declare its handlers with @HandlerChain, and its WSDL with wsdlLocation.");
        }
    }

    @Override
    public Runnable start(RunningApplication application) {
        return requireNonNull(instances)::destroyAll;
    }

    /** While the beans that they use are still there. */
    @Override
    public Runnable begin() {
        return requireNonNull(instances)::destroyAll;
    }

    @Override
    public Runnable serve(RunningApplication running, ServletContext context) {
        ApplicationModel application = ApplicationModel.of(running);
        WebSite site = WebSite.of(running);
        SoapEndpoints endpoints =
                new SoapEndpoints(application, context, requireNonNull(documents), requireNonNull(instances));
        try {
            Runnable withdraw = new Addresses(site, application.loader(), endpoints, application.settings())
                    .publish(application.access());
            checkInjection(application);
            return () -> {
                withdraw.run();
                endpoints.dispose();
            };
        } catch (RuntimeException e) {
            endpoints.dispose();
            throw e;
        }
    }

    private void checkInjection(ApplicationModel application) {
        UnservedInjection finder = new UnservedInjection(
                application.discovered().headers(),
                application.loader(),
                application.managers().get(0).getServices().get(ResourceProviders.class));
        UnservedInjection.report(
                requireNonNull(instances).withoutBean().stream()
                        .flatMap(type -> finder.in(type, Set::of).stream())
                        .toList(),
                application.settings());
    }
}
