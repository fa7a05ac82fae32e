package dev.graft.internal.webprofile.json;

import dev.graft.internal.application.Applications;
import java.util.Set;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.spi.ComponentProvider;

/** Leaves Jersey's provider for JSON-B unbound where Jackson is used. It is in the WAR, so the server's scan takes it for one of the application's. */
@jakarta.annotation.Priority(Integer.MAX_VALUE)
public final class UnusedJsonB implements ComponentProvider {
    @Override
    public void initialize(InjectionManager manager) {}

    @Override
    public boolean bind(Class<?> component, Set<Class<?>> contracts) {
        JsonChoice choice = component.getName().equals("org.glassfish.jersey.jsonb.internal.JsonBindingProvider")
                ? Applications.ofCaller(JsonChoice.class)
                : null;
        return choice != null && choice.jackson();
    }

    @Override
    public void done() {}
}
