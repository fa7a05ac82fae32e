package dev.graft.internal.web.addon;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.web.request.Requests;
import dev.graft.spi.RunningApplication;
import jakarta.servlet.ServletContext;

/**
 * What a web application has beyond any other.
 *
 * @param context its servlet context
 * @param origin the scheme, host and port of its server, or the empty string if the server does not tell
 * @param requests its requests
 * @param server what its server offers beyond the Servlet API
 */
public record WebSite(ServletContext context, String origin, Requests requests, ServerAccess server) {
    /** For an add-on that is being asked to serve. */
    public static WebSite of(RunningApplication application) {
        return ApplicationModel.of(application).services().get(WebSite.class);
    }
}
