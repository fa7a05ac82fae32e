package dev.graft.internal.web.access;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassHeaders;
import dev.graft.internal.discovery.RestLibrary;
import dev.graft.internal.web.addon.ServerAccess;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Declares the guarded session beans of which something else would make a plain object, which checks no role. */
record RawSessionBeans(AccessTable access, ServerAccess server, ClassLoader loader) {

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
            if (annotations.contains("jakarta.ws.rs.Path") && restBypassesCdi()) {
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

    private boolean restBypassesCdi() {
        return Arrays.stream(RestLibrary.values()).anyMatch(library -> library.isIn(loader))
                && Arrays.stream(RestLibrary.values()).noneMatch(library -> library.usesCdiIn(loader));
    }

    private void declare(String bean, String maker, String remedy) {
        access.declare(Restriction.unenforceable(
                bean,
                maker + " would call a plain object of this session bean's class, with no check of its roles.",
                remedy));
    }
}
