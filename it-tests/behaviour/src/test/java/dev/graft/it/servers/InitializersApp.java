package dev.graft.it.servers;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.util.Set;

/** Two endpoints, and a library of the server that guards one of them. */
public final class InitializersApp {
    private InitializersApp() {}

    @ServerEndpoint("/open")
    public static class Open {}

    @ServerEndpoint("/guarded")
    public static class Guarded {}

    public static class SignOn extends HttpFilter implements ServletContainerInitializer {
        @Override
        public void onStartup(Set<Class<?>> classes, ServletContext context) {
            context.addFilter("sign-on", this).addMappingForUrlPatterns(null, true, "/guarded");
        }

        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException {
            response.sendError(403);
        }
    }
}
