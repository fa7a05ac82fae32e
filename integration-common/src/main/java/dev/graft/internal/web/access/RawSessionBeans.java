package dev.graft.internal.web.access;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassHeaders;
import dev.graft.internal.web.addon.ServerAccess;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.stream.Stream;

/** Declares the guarded session beans of which something else would make a plain object, which checks no role. */
record RawSessionBeans(AccessTable access, ServerAccess server, ClassLoader loader) {
    private static final List<String> REST_SERVERS = List.of(
            "org/glassfish/jersey/server/ResourceConfig.class", "org/jboss/resteasy/core/SynchronousDispatcher.class");
    private static final List<String> BRIDGES_TO_CDI = List.of(
            "org/glassfish/jersey/ext/cdi1x/internal/CdiComponentProvider.class",
            "org/jboss/resteasy/cdi/ResteasyCdiExtension.class");

    void declare(ClassHeaders headers) {
        for (String name : access.guardedSessionBeans()) {
            ClassHeader type = headers.find(name);
            List<String> annotations = type == null ? List.of() : type.annotations();
            if (annotations.contains(WebAccess.SERVER_ENDPOINT) && !server.runsSessionBeansAsSockets()) {
                declare(
                        name,
                        "This server's WebSocket",
                        "Have an endpoint that is no session bean check the handshake's user.");
            }
            if (annotations.contains("jakarta.ws.rs.Path") && hasAny(REST_SERVERS) && !hasAny(BRIDGES_TO_CDI)) {
                declare(name, "The REST library", "Add jersey-cdi1x or resteasy-cdi.");
            }
        }
    }

    void declareComponents(ServletContext context) {
        Stream.<Registration>concat(
                        context.getServletRegistrations().values().stream(),
                        context.getFilterRegistrations().values().stream())
                .map(Registration::getClassName)
                .filter(name -> name != null && access.guardedSessionBeans().contains(name))
                .distinct()
                .forEach(name -> declare(
                        name,
                        "The server",
                        "Make the servlet or filter a class of its own, and inject the bean into it."));
    }

    private boolean hasAny(List<String> files) {
        return files.stream().anyMatch(file -> loader.getResource(file) != null);
    }

    private void declare(String bean, String maker, String remedy) {
        access.declare(Restriction.unenforceable(
                bean,
                maker + " would call a plain object of this session bean's class, with no check of its roles.",
                remedy));
    }
}
