package dev.graft.internal.webprofile;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.persistence.datasource.EmbeddedDatabase;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.internal.webprofile.json.JsonChoice;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import dev.graft.spi.WebAddon;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** The starter's own part. It is prepared before graft-persistence, which it tells of the embedded database. */
public final class WebProfileAddon implements BundledAddon, WebAddon {

    @Override
    public String name() {
        return "graft-web-profile";
    }

    @Override
    public List<Setting> settings() {
        return List.of(JsonChoice.LIBRARY);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(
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
                "yasson");
    }

    @Override
    public List<String> libraryPackages() {
        return List.of(
                "com.sun.faces",
                "org.glassfish.jersey",
                "org.glassfish.hk2",
                "org.jvnet",
                "org.glassfish.jaxb",
                "org.hibernate",
                "org.h2",
                "org.eclipse.yasson",
                "org.eclipse.parsson",
                "org.eclipse.tags",
                "org.apache.taglibs",
                "javassist",
                "net.bytebuddy",
                "org.antlr");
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
            DiscoveredArchives discovered, ApplicationSettings settings, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        // A JSP can use a data source of the settings.
        return settings.ids().isEmpty() ? UnusedParts.in(discovered, descriptors, loader) : Set.of();
    }

    @Override
    public void prepare(StartingApplication application) {
        application.addService(EmbeddedDatabase.class, new EmbeddedDatabase());
        application.addService(
                JsonChoice.class,
                JsonChoice.of(
                        ApplicationSetup.of(application).discovered(), application.settings(), application.loader()));

        // graft-persistence has its own, and may have been left out.
        application.removeExtensions(each -> each.getClass().getName().startsWith("com.arjuna."));
    }

    @Override
    public Runnable serve(RunningApplication running, ServletContext context) {
        ApplicationModel application = ApplicationModel.of(running);
        WebSite site = WebSite.of(running);
        site.server().guardAsFullServer();
        ResourceRules.claim(application.access(), application.discovered(), application.loader());
        JerseySetup.prepare(application, context);
        UnusedFaces.keepFromStarting(application.discovered(), context);
        return () -> {};
    }
}
