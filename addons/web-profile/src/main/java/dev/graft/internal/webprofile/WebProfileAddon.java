package dev.graft.internal.webprofile;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.addon.WebDescriptors;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.persistence.datasource.EmbeddedDatabase;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.web.addon.WebAddon;
import dev.graft.internal.web.addon.WebSite;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** The starter's own part. It is prepared before graft-persistence, which it tells of the embedded database. */
public final class WebProfileAddon implements WebAddon {

    @Override
    public String name() {
        return "graft-web-profile";
    }

    @Override
    public KnownLibraries libraries() {
        return KnownLibraries.of(
                List.of(
                        name(),
                        "angus-activation",
                        "antlr4-runtime",
                        "aopalliance-repackaged",
                        "classmate",
                        "h2",
                        "hibernate-models",
                        "hibernate-validator",
                        "hibernate-validator-cdi",
                        "hk2-api",
                        "hk2-locator",
                        "hk2-utils",
                        "istack-commons-runtime",
                        "jakarta.faces",
                        "jakarta.servlet.jsp.jstl",
                        "javassist",
                        "jaxb-core",
                        "jaxb-runtime",
                        "jboss-transaction-spi",
                        "jersey-bean-validation",
                        "jersey-cdi-rs-inject",
                        "jersey-cdi1x",
                        "jersey-client",
                        "jersey-common",
                        "jersey-container-servlet",
                        "jersey-hk2",
                        "jersey-media-jaxb",
                        "jersey-media-json-binding",
                        "jersey-media-json-processing",
                        "jersey-media-multipart",
                        "jersey-media-sse",
                        "jersey-server",
                        "mimepull",
                        "osgi-resource-locator",
                        "parsson",
                        "parsson-media",
                        "txw2",
                        "yasson"),
                List.of());
    }

    /** A full server makes beans of these classes, which so get injection and interceptors without a scope. */
    @Override
    public Set<String> beanDefiningAnnotations() {
        return Set.of(
                "jakarta.ws.rs.Path",
                "jakarta.ws.rs.ApplicationPath",
                "jakarta.faces.annotation.FacesConfig",
                "jakarta.faces.convert.FacesConverter",
                "jakarta.faces.validator.FacesValidator",
                "jakarta.faces.component.behavior.FacesBehavior");
    }

    @Override
    public Set<String> findUnused(
            Discovered discovered, Settings settings, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        // A JSP can use a data source of the settings.
        return settings.ids().isEmpty() ? UnusedParts.in(discovered, descriptors, loader) : Set.of();
    }

    @Override
    public void prepare(StartingApplication application) {
        application.services().add(EmbeddedDatabase.class, new EmbeddedDatabase());

        // graft-persistence has its own, and may have been left out.
        application
                .extensions()
                .removeIf(each -> each.getValue().getClass().getName().startsWith("com.arjuna."));
    }

    @Override
    public Runnable serve(RunningApplication application, WebSite site) {
        site.server().guardAsFullServer();
        ResourceRules.claim(AccessTable.of(application), application.discovered(), application.loader());
        Rest.prepare(application, site.context());
        UnusedFaces.keepFromStarting(application.discovered(), site.context());
        return () -> {};
    }
}
