package dev.graft.internal.soap;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.addon.WebElements;
import dev.graft.internal.diagnostics.UnservedInjection;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.soap.client.References;
import dev.graft.internal.soap.endpoint.Endpoints;
import dev.graft.internal.soap.http.Addresses;
import dev.graft.internal.soap.http.MessageLimits;
import dev.graft.internal.soap.instance.Documents;
import dev.graft.internal.soap.instance.Instances;
import dev.graft.internal.web.addon.WebAddon;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.internal.xml.XmlElement;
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
    private @Nullable Instances instances;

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
        return List.of(MessageLimits.MAX_SIZE, MessageLimits.MAX_DEPTH);
    }

    @Override
    public KnownLibraries libraries() {
        return KnownLibraries.of(
                List.of(
                        name(),
                        "jaxws-rt",
                        "jaxb-impl",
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
                        "angus-mail"),
                List.of("com.sun.xml", "com.oracle.webservices", "com.ctc.wstx"));
    }

    @Override
    public void prepare(StartingApplication application) throws IOException {
        documents = Documents.of(application.description());
        instances = new Instances(application.manager());
        References references = new References(application.discovered(), application.names(), documents, instances);
        application.services().add(JaxwsInjectionServices.class, references);
        application.contributions().serve(references);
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
    public Runnable serve(RunningApplication application, WebSite site) {
        Endpoints endpoints =
                new Endpoints(application, site.context(), requireNonNull(documents), requireNonNull(instances));
        try {
            Runnable withdraw = new Addresses(
                            site, application.loader(), endpoints, MessageLimits.of(application.settings()))
                    .publish(AccessTable.of(application));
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

    private void checkInjection(RunningApplication application) {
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
