package dev.graft.internal.osgi.web;

import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A servlet or a filter as its annotations describe it.
 *
 * @param type its class
 * @param name its name
 * @param parameters its init parameters
 * @param properties those of its service on the whiteboard
 */
record DeclaredComponent<T>(
        Class<? extends T> type, String name, Map<String, String> parameters, Map<String, Object> properties) {
    Config configIn(ServletContext context) {
        return new Config(this, context);
    }

    record Config(DeclaredComponent<?> declared, ServletContext context) implements ServletConfig, FilterConfig {
        @Override
        public String getServletName() {
            return declared.name();
        }

        @Override
        public String getFilterName() {
            return declared.name();
        }

        @Override
        public ServletContext getServletContext() {
            return context;
        }

        @Override
        public @Nullable String getInitParameter(String name) {
            return declared.parameters().get(name);
        }

        @Override
        public Enumeration<String> getInitParameterNames() {
            return Collections.enumeration(declared.parameters().keySet());
        }
    }
}
