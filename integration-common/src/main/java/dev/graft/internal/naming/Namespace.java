package dev.graft.internal.naming;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.Applications;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/**
 * The names that Graft and its add-ons give one application, in {@code java:comp}, {@code java:module}, {@code java:app}
 * and {@code java:global}. They are bound in the server's JNDI, or stand in for it where there is none. No other
 * application sees them, even in {@code java:global}.
 */
public final class Namespace {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String ENV = "java:comp/env/";
    private static final AtomicLong LAST_ID = new AtomicLong();

    private final String id = Long.toString(LAST_ID.incrementAndGet());
    private final ApplicationServices services;
    private final ClassLoader loader;
    private final ServerNames server;

    private final boolean hasJndi;
    private final Map<String, Publication> published = new ConcurrentHashMap<>();
    private final ThreadLocal<@Nullable Set<String>> resolving = new ThreadLocal<>();
    private final Map<String, Object> replaced = new LinkedHashMap<>();
    private volatile boolean standsIn;

    private Namespace(ApplicationServices services, ServerNames server) {
        this.services = services;
        this.loader = services.application().loader();
        this.server = server;
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            this.hasJndi = Jndi.isAvailable();
        }
    }

    /** Adds one to an application's services. */
    public static Namespace open(ApplicationServices services, ServerNames server) {
        Namespace names = new Namespace(services, server);
        services.add(Namespace.class, names);
        return names;
    }

    /** Null if it has been closed. The next start of its application has another id. */
    static @Nullable Namespace withId(String id) {
        return Applications.having(Namespace.class).stream()
                .flatMap(each -> Stream.ofNullable(each.find(Namespace.class)))
                .filter(names -> names.id.equals(id))
                .findFirst()
                .orElse(null);
    }

    /** The full form of a name, which is below {@code java:comp/env} unless it says otherwise. */
    public static String absolute(String name) {
        return name.startsWith("java:") ? name : ENV + name;
    }

    /** The name below {@code java:comp/env}, even if it names another place. */
    public static String belowEnv(String name) {
        return name.startsWith(ENV) ? name : ENV + name;
    }

    /** Gives a full name an object, in place of whatever it had. Repeating that costs only a look-up. */
    public synchronized void publish(String name, Class<?> type, Object value) {
        if (!published.containsKey(name) || !value.equals(lookUp(name))) {
            // Tomcat lists the class of what is bound, which should be no reference where it need not be.
            publish(
                    name,
                    type,
                    () -> value,
                    server.endsWithApplication() && EntryValues.isSimple(value.getClass()) ? value : null);
        }
    }

    /** Gives a full name whatever {@code source} returns at each look-up, in place of whatever it had. */
    public synchronized void publishEachTime(String name, Class<?> type, Supplier<?> source) {
        publish(name, type, source, null);
    }

    /** The same for a name that nothing has yet. {@code source} may itself look for that name, and finds nothing. */
    public synchronized void publishIfFree(String name, Class<?> type, Supplier<?> source) {
        if (!published.containsKey(name) && lookUp(name) == null) {
            Supplier<?> guarded = () -> onceOnThisThread(name, source);
            if (name.startsWith("java:comp/")) {
                offer(name, type, guarded);
            } else {
                publishEachTime(name, type, guarded);
            }
        }
    }

    private @Nullable Object onceOnThisThread(String name, Supplier<?> source) {
        Set<String> outer = resolving.get();
        Set<String> open = outer == null ? new HashSet<>() : outer;
        if (!open.add(name)) {
            return null;
        }
        resolving.set(open);
        try {
            return source.get();
        } finally {
            open.remove(name);
            if (outer == null) {
                resolving.remove();
            }
        }
    }

    private void publish(String name, Class<?> type, Supplier<?> source, @Nullable Object itself) {
        published.put(name, new Publication(type, source));
        if (hasJndi) {
            Object shared = NameFactory.referenceTo(name, type);
            Object own = itself != null
                    ? itself
                    : name.startsWith("java:comp/") ? NameFactory.referenceTo(name, type, this) : shared;
            showWholeScopeOf(name);
            bind(name, type, own, shared);
        } else if (!standsIn) {
            standsIn = true;
            ReadOnlyContext.install();
        }
    }

    /** Where the server has no such scope, Graft's own context stands for it, which knows the type of each name. */
    private void showWholeScopeOf(String name) {
        String scope = name.replaceFirst("(?s)/.*", "");
        if (server.endsWithApplication() && scope.matches("java:(app|global|module)") && lookUp(scope) == null) {
            Context whole = ReadOnlyContext.at(this, scope + "/");
            bind(scope, Context.class, whole, whole);
        }
    }

    /**
     * Publishes a name in {@code java:comp} that is not worth a change to what the whole JVM shares. It is bound only
     * if the application has a JNDI of its own, and where there is none it is found only along with other names.
     */
    public synchronized void offer(String name, Class<?> type, Supplier<?> source) {
        published.put(name, new Publication(type, source));
        if (hasJndi) {
            write(
                    name,
                    () -> server.writeNames(
                            () -> Jndi.bind(name, NameFactory.referenceTo(name, type, this), listingAs(type))));
        }
    }

    private BiConsumer<Context, String> listingAs(Class<?> type) {
        return (context, step) -> server.listAs(context, step, JavaTypes.boxed(type));
    }

    /**
     * Publishes the names of a component's annotation, and returns what gives the member its value. Tomcat and Jetty inject
     * a component before Graft does, and fail it unless they find those names.
     */
    public Supplier<Object> publishForComponent(ResourcePoint point, String name, String mappedName, Object value) {
        // They look below java:comp/env for any name, and Jetty goes by the mapped one if there is one.
        Runnable publish = () -> Stream.of(point.nameOr(name), mappedName)
                .filter(each -> !each.isEmpty())
                .forEach(each -> publish(belowEnv(each), point.type(), value));
        publish.run();
        return () -> {
            // Jetty binds its own object to the name again when it reads the annotation.
            publish.run();
            return value;
        };
    }

    /** Publishes an object under a name of the server's. One that the server has to close is put back at the stop. */
    public synchronized void replace(String name, Class<?> type, Object value) {
        Object pool = published.containsKey(name) ? null : lookUp(name);
        if (pool != null && canBeClosed(pool)) {
            replaced.put(name, pool);
        }
        publish(name, type, value);
    }

    /** Tomcat's own JDBC pool has the method without being an {@code AutoCloseable}. */
    private static boolean canBeClosed(Object pool) {
        return Arrays.stream(pool.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("close"));
    }

    /** What the application would find under a name, whether Graft's or the server's. Null for nothing. */
    public @Nullable Object lookUp(String name) {
        if (!hasJndi) {
            return published(name);
        }
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            return new InitialContext().lookup(name);
        } catch (NamingException | RuntimeException e) {
            LOG.log(Level.FINE, "Cannot look up " + Text.plain(name), e);
            return null;
        }
    }

    /** The full names of the objects in the server's JNDI below a name. */
    public List<String> ofServerBelow(String name) {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            return hasJndi ? Jndi.below(name) : List.of();
        }
    }

    /** Takes the names away. Tomcat closes its own pools by looking them up, after the application has stopped. */
    public synchronized void close() {
        services.remove(Namespace.class);
        published.clear();

        replaced.forEach((name, pool) -> bind(name, pool.getClass(), pool, pool));
        replaced.clear();
    }

    /** The server declines where the names belong to the whole class loader. Then {@code shared} is bound there. */
    private void bind(String name, Class<?> type, Object own, Object shared) {
        write(name, () -> {
            if (!server.writeNames(() -> Jndi.bind(name, own, listingAs(type)))) {
                Jndi.bind(name, shared, listingAs(type));
            }
        });
    }

    private void write(String name, ServerNames.NameWriter writer) {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            writer.write();
        } catch (javax.naming.NotContextException e) {
            LOG.warning(Text.plain(name + " cannot be looked up in JNDI, since its part \"" + e.getExplanation()
                    + "\" is the name of another object. Rename that object if you need this name."));
        } catch (NamingException e) {
            throw new ProblemException(
                    Text.plain(name),
                    "The server's JNDI does not take this name: " + e + ".",
                    "Choose a name below java:comp/env or java:app.");
        }
    }

    @Nullable
    Object published(String name) {
        Publication known = published.get(name);
        return known == null ? null : known.source().get();
    }

    boolean hasPublishedBelow(String name) {
        return published.keySet().stream().anyMatch(each -> each.startsWith(name + "/"));
    }

    /** The next steps after a prefix that ends in a slash, each with its type. */
    Map<String, Class<?>> childrenOf(String prefix) {
        Map<String, Class<?>> children = new TreeMap<>();
        published.forEach((name, each) -> {
            if (name.startsWith(prefix)) {
                String[] steps = name.substring(prefix.length()).split("/", 2);
                children.put(steps[0], steps.length == 1 ? JavaTypes.boxed(each.type()) : Context.class);
            }
        });
        return children;
    }

    boolean standsInForJndi() {
        return standsIn;
    }

    String id() {
        return id;
    }

    private record Publication(Class<?> type, Supplier<?> source) {}
}
