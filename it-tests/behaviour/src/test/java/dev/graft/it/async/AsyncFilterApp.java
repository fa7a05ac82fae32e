package dev.graft.it.async;

import dev.graft.it.app.Scoped;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebListener;
import java.io.IOException;
import java.io.PrintWriter;

/** Answers from a filter, on another thread. */
public final class AsyncFilterApp {
    private AsyncFilterApp() {}

    /** Does not say that the filter supports async, which Tomcat then takes for granted. */
    @WebListener
    public static class Registrar implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            event.getServletContext()
                    .addFilter("answering", Answering.class)
                    .addMappingForUrlPatterns(null, true, "/answered");
        }
    }

    public static class Answering implements Filter {
        @Inject
        Scoped.Ids ids;

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws IOException {
            PrintWriter out = response.getWriter();
            out.println(ids.all());
            AsyncContext async = request.startAsync();
            async.start(() -> {
                out.println(ids.all());
                async.complete();
            });
        }
    }
}
