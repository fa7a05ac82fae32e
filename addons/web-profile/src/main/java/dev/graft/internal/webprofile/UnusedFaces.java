package dev.graft.internal.webprofile;

import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.Technology;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.util.Objects;
import java.util.Set;

/**
 * Keeps Mojarra from starting for an application without Faces. In a WAR, Mojarra 4.0 takes its own components for a sign
 * of use. It adds no mapping if it finds a servlet of its class, and does not start if its note of that servlet is gone.
 */
final class UnusedFaces implements ServletContextListener {
    private static final String SERVLET = "jakarta.faces.webapp.FacesServlet";

    private UnusedFaces() {}

    static void keepFromStarting(DiscoveredArchives discovered, ServletContext context) {
        if (mayBeUsed(discovered, context)) {
            return;
        }
        try {
            context.addListener(new UnusedFaces());
        } catch (IllegalArgumentException | UnsupportedOperationException tooLate) {
            // A listener has started Graft, after Mojarra's initializer.
            return;
        }
        context.addServlet("Faces, not in use", SERVLET);
    }

    private static boolean mayBeUsed(DiscoveredArchives discovered, ServletContext context) {
        return UnusedParts.hasOtherLibraries(discovered)
                || discovered.classes().anyMatch(type -> type.technologies().contains(Technology.FACES))
                || Objects.requireNonNullElse(context.getResourcePaths("/WEB-INF/"), Set.<String>of())
                        .contains("/WEB-INF/faces-config.xml")
                || context.getClassLoader().getResource(SERVLET.replace('.', '/') + ".class") == null
                || context.getServletRegistrations().values().stream()
                        .anyMatch(each -> SERVLET.equals(each.getClassName()));
    }

    @Override
    public void contextInitialized(ServletContextEvent event) {
        event.getServletContext().removeAttribute("com.sun.faces.FacesServletRegistration");
    }
}
