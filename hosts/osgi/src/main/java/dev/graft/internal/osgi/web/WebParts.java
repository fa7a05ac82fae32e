package dev.graft.internal.osgi.web;

import dev.graft.internal.application.Application;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.container.Host;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.osgi.loading.SharedApis;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** Decides whether a bundle has a web part. It names no Servlet type, since that API may be absent. */
public final class WebParts {
    private static final String SERVLET = "jakarta.servlet.Servlet";
    private static final String ANNOTATIONS = "jakarta.servlet.annotation.";
    private static final Set<String> MARKS =
            Set.of(ANNOTATIONS + "WebServlet", ANNOTATIONS + "WebFilter", ANNOTATIONS + "WebListener");

    private WebParts() {}

    /** What takes the steps of a host for the bundle's servlets, filters and listeners. */
    public static Host of(
            BundleContext bundle,
            Root files,
            Application application,
            ApplicationContainer container,
            DiscoveredArchives discovered)
            throws IOException {
        // Not those of the bean archive, which has none in the mode "none".
        List<String> components = files.classNames().stream()
                .flatMap(name -> Stream.ofNullable(discovered.headers().find(name)))
                .filter(type -> !Collections.disjoint(type.annotations(), MARKS))
                .map(ClassHeader::name)
                .toList();
        if (components.isEmpty()) {
            return Host.NONE;
        }
        if (Stream.of(SERVLET, "jakarta.servlet.http.HttpServlet", ANNOTATIONS + "WebServlet")
                .allMatch(name -> Classes.find(name, application.loader()) == null)) {
            Logger.getLogger("dev.graft")
                    .warning(application.displayName() + " is not wired to the Servlet API, so Graft leaves out "
                            + Text.plain(String.join(", ", components))
                            + ". Install that API, and refresh the bundle.");
            return Host.NONE;
        }
        if (Classes.find(SERVLET, WebParts.class.getClassLoader()) == null) {
            throw new ProblemException(
                    "the package jakarta.servlet",
                    "No bundle exports it to Graft in version 6.",
                    "Install a bundle that does, such as org.apache.felix.http.servlet-api, and import it from there.");
        }
        SharedApis.check(List.of(SERVLET, ANNOTATIONS + "WebServlet"), application.loader());
        return new WebHost(
                bundle,
                application,
                container,
                new DeclaredComponents(bundle.getBundle(), components, application.loader()));
    }
}
