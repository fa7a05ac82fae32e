package dev.graft.internal.webprofile;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.text.Text;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps Jersey to what the application has mapped. */
final class JerseySetup {
    private static final String APPLICATION = "jakarta.ws.rs.core.Application";

    /** Jersey would describe every resource at /application.wadl. An application can still ask for that. */
    static final String NO_WADL = "jersey.config.server.wadl.disableWadl";

    private static final String NO_ERROR_PAGES = "jersey.config.server.response.setStatusOverSendError";

    private JerseySetup() {}

    static void prepare(ApplicationModel application, ServletContext context) {
        DiscoveredArchives discovered = application.discovered();
        List<String> resources = discovered
                .ownClasses()
                .filter(type -> type.annotations().contains("jakarta.ws.rs.Path"))
                .map(ClassHeader::name)
                .filter(name -> !isInterface(Classes.find(name, application.loader())))
                .sorted()
                .toList();
        switchOn(NO_WADL, context, discovered);
        // Or the server would put its error page in place of each response that has no body.
        switchOn(NO_ERROR_PAGES, context, discovered);
        if (context.getServletRegistrations().values().stream()
                .noneMatch(each -> "false".equals(each.getInitParameter(NO_ERROR_PAGES)))) {
            // A servlet that Jersey adds itself takes its properties from the attributes.
            context.setAttribute(NO_ERROR_PAGES, context.getInitParameter(NO_ERROR_PAGES));
        }
        if (!resources.isEmpty()
                && discovered
                        .classesWith(Set.of("jakarta.ws.rs.ApplicationPath"))
                        .findAny()
                        .isEmpty()
                && !isMapped(discovered, context)) {
            Logger.getLogger("dev.graft")
                    .warning("The application has " + Text.count(resources.size(), "REST resource") + ", such as "
                            + Text.plain(resources.get(0))
                            + ", and no path for them, so none is published. Add a subclass of Application with @ApplicationPath, or map the servlet "
                            + APPLICATION + " in web.xml.");
        }
    }

    private static void switchOn(String property, ServletContext context, DiscoveredArchives discovered) {
        if (context.setInitParameter(property, "true")) {
            // Jersey does not read the context's parameters for a servlet of web.xml.
            context.getServletRegistrations().values().stream()
                    .filter(each -> isJerseys(each, discovered))
                    .forEach(each -> each.setInitParameter(property, "true"));
        }
    }

    /** One with {@code @Path} describes a client. */
    private static boolean isInterface(@Nullable Class<?> type) {
        return type != null && type.isInterface();
    }

    private static boolean isMapped(DiscoveredArchives discovered, ServletContext context) {
        return Stream.<Registration>concat(
                        context.getServletRegistrations().values().stream(),
                        context.getFilterRegistrations().values().stream())
                .anyMatch(each -> isJerseys(each, discovered));
    }

    private static boolean isJerseys(Registration declared, DiscoveredArchives discovered) {
        return isOf(APPLICATION, declared.getName(), discovered)
                || isOf("org.glassfish.jersey.servlet.ServletContainer", declared.getClassName(), discovered);
    }

    private static boolean isOf(String type, @Nullable String name, DiscoveredArchives discovered) {
        ClassHeader header = discovered.headers().find(name);
        return header != null && discovered.headers().isSubtype(header, type);
    }
}
