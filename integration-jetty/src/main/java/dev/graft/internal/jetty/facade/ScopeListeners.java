package dev.graft.internal.jetty.facade;

import dev.graft.internal.loading.Classes;
import java.io.IOException;
import java.util.EventListener;
import java.util.function.Consumer;

/** Makes a {@link TypedScopeListener}, also where Jetty hides its classes from the application that has Graft. */
final class ScopeListeners {
    private static final String LISTENER = ScopeListeners.class.getPackageName() + ".TypedScopeListener";

    private ScopeListeners() {}

    static EventListener create(Jetty jetty, Class<?> requestType, Consumer<Object> enter, Consumer<Object> exit) {
        Class<?> scopes = jetty.type("server.handler.ContextHandler$ContextScopeListener");
        ClassLoader own = ScopeListeners.class.getClassLoader();
        if (Classes.find(scopes.getName(), own) == scopes) {
            return new TypedScopeListener(requestType, enter, exit);
        }
        try {
            return new LoaderBelowJetty(scopes.getClassLoader())
                    .define(Classes.bytecodeOf(LISTENER, ScopeListeners.class))
                    .asSubclass(EventListener.class)
                    .getConstructor(Class.class, Consumer.class, Consumer.class)
                    .newInstance(requestType, enter, exit);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load " + LISTENER, e);
        }
    }

    private static final class LoaderBelowJetty extends ClassLoader {
        LoaderBelowJetty(ClassLoader jetty) {
            super(jetty);
        }

        Class<?> define(byte[] bytecode) {
            return defineClass(LISTENER, bytecode, 0, bytecode.length);
        }
    }
}
