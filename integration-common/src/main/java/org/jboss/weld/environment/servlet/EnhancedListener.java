package org.jboss.weld.environment.servlet;

import dev.graft.GraftInitializer;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Embedded servers are given this as an initializer, and then it starts Graft, unless that has happened. */
public class EnhancedListener extends Listener implements ServletContainerInitializer {
    @Override
    public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) throws ServletException {
        new GraftInitializer().onStartup(classes, context);
    }
}
