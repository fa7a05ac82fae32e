package dev.graft.internal.persistence.names;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.naming.Jndi;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.naming.InitialContext;
import javax.naming.NameClassPair;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Puts resources into the server's JNDI. On a server that has none, it has JNDI ask {@link Resources}. */
public final class JndiNames {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String HANDLERS = "java.naming.factory.url.pkgs";

    private final ServerAdapter server;
    private final ClassLoader loader;
    private final boolean ofServer = Jndi.isAvailable();
    private final Set<String> published = new HashSet<>();
    private final Map<String, Object> replaced = new LinkedHashMap<>();

    public JndiNames(ServerAdapter server, ClassLoader loader) {
        this.server = server;
        this.loader = loader;
        if (!ofServer) {
            String own = JndiNames.class.getPackageName();
            // It can stay: JNDI passes over a package that the caller's class loader does not have.
            System.getProperties()
                    .merge(
                            HANDLERS,
                            own,
                            (others, added) -> others.toString().contains(own) ? others : others + ":" + own);
        }
    }

    /** What the server has under a name, or null. */
    public @Nullable Object lookUp(String name) {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            return ofServer ? new InitialContext().lookup(name) : null;
        } catch (NamingException | RuntimeException e) {
            LOG.log(Level.FINE, "Cannot look up " + Text.plain(name), e);
            return null;
        }
    }

    /** The full names of what the server has bound below a name, and could be a data source. */
    public List<String> below(String name) {
        List<String> names = new ArrayList<>();
        try {
            for (NameClassPair child :
                    ofServer ? Collections.list(new InitialContext().list(name)) : List.<NameClassPair>of()) {
                String full = name + "/" + child.getName();
                String kind = String.valueOf(child.getClassName());
                if (kind.endsWith(".NamingContext")) {
                    names.addAll(below(full));
                } else if (!kind.matches("org\\.apache\\.naming\\.(Lookup|ResourceEnv)Ref")) {
                    // Tomcat makes those two from annotations, and logs a warning for each that it cannot resolve.
                    names.add(full);
                }
            }
        } catch (NamingException e) {
            LOG.log(Level.FINE, "Cannot list " + Text.plain(name), e);
        }
        return names;
    }

    /** Binds a reference from {@link Resources}, in place of whatever the name had. */
    public synchronized void publish(String name, Object reference) {
        if (ofServer && (published.add(name) || !reference.equals(lookUp(name)))) {
            bind(name, ResourceFactory.referenceTo(reference));
        }
    }

    /** The same for a name of the server's, which gets its own object back at the stop. */
    public synchronized void replace(String name, Object reference) {
        if (!published.contains(name) && lookUp(name) instanceof AutoCloseable pool) {
            replaced.put(name, pool);
        }
        publish(name, reference);
    }

    /** Tomcat closes its own pools by looking them up, after the application has stopped. */
    public synchronized void restore() {
        replaced.forEach(this::bind);
        replaced.clear();
    }

    private void bind(String name, Object value) {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            // The adapter declines where the names belong to the whole class loader. No other application on it has
            // any.
            if (!server.writeNames(() -> Jndi.bind(name, value))) {
                Jndi.bind(name, value);
            }
        } catch (NamingException e) {
            throw new Problems(
                    Text.plain(name),
                    "The server's JNDI does not take this name: " + e + ".",
                    "Choose a name below java:comp/env or java:app.");
        }
    }
}
