package dev.graft.internal.security;

import dev.graft.internal.loading.Classes;

/** Which of the APIs that Soteria builds on are there. The add-on brings none that the server or the application may have. */
final class Apis {
    private Apis() {}

    static boolean hasServlet() {
        return has("jakarta.servlet.http.HttpServletRequest");
    }

    static boolean hasAuthentication() {
        return has("jakarta.security.auth.message.config.AuthConfigFactory");
    }

    static boolean hasRest() {
        return has("jakarta.ws.rs.client.ClientBuilder");
    }

    /** Whether there are the two implementations with which Soteria talks to an OpenID provider. */
    static boolean canCallProviders(ClassLoader loader) {
        return hasRest()
                && loader.getResource("META-INF/services/jakarta.ws.rs.client.ClientBuilder") != null
                && loader.getResource("META-INF/services/jakarta.json.spi.JsonProvider") != null;
    }

    private static boolean has(String className) {
        return Classes.find(className, Apis.class.getClassLoader()) != null;
    }
}
