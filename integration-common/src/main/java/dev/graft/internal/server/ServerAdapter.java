package dev.graft.internal.server;

import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.naming.ServerNames;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.request.ServerBehaviour;
import jakarta.servlet.ServletException;
import java.net.URL;
import java.util.List;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Does for one application what takes the server's own API. The methods are called in the order they stand in. */
public interface ServerAdapter extends ServerNames {
    /** The folders that the server has mounted on WEB-INF/classes, where its class loader does not tell. */
    default List<URL> classFolders() {
        return List.of();
    }

    /** Whether the class loader changes the classes that it reads, as from {@code javax} to {@code jakarta}. */
    default boolean convertsClasses() {
        return false;
    }

    /** The scheme, host and port at which a browser on this machine reaches the server, or the empty string. */
    default String origin() {
        return "";
    }

    /** The path or the name of the application's WAR or of its folder. Null if there is none. */
    default @Nullable String archive() {
        return null;
    }

    ServerBehaviour behaviour();

    ServerInjection injection();

    @Override
    default boolean writeNames(NameWriter writer) throws NamingException {
        writer.write();
        return true;
    }

    /**
     * Has the server create components through Graft, enclose each request in its state, and call the application's
     * listeners inside those of {@link Installation}.
     */
    void install(Installation installation);

    /** Add-ons may use it from here on. */
    default ServerAccess access() {
        return new ServerAccess() {};
    }

    /** Fires the application's start events, at a moment when the server offers what their observers look for. */
    default void aroundStartEvents(Runnable events) throws ServletException {
        events.run();
    }

    /** The classes of the listeners that the server has yet to create. */
    default List<String> listenerClasses() {
        return List.of();
    }

    /** The servlets and filters that the application has registered as objects. */
    default List<Object> givenComponents() {
        return List.of();
    }

    /** The application's context listeners have run, so it can register nothing more. */
    default void registrationsComplete() {}

    /** Runs an action once the server has started the application, or never if that fails. A server that does not tell runs it now. */
    default void whenStarted(Runnable action) {
        action.run();
    }

    /** Takes out of the server whatever would outlive the application. */
    default void uninstall() {}
}
