package dev.graft.internal.naming;

import dev.graft.internal.application.Applications;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import javax.naming.Context;
import javax.naming.NameClassPair;
import javax.naming.NameNotFoundException;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.OperationNotSupportedException;
import org.jspecify.annotations.Nullable;

/** Shows a {@link Namespace} as a JNDI context, on a server that has no JNDI or below another application's name. */
public final class ReadOnlyContext implements InvocationHandler {
    private static final String HANDLERS = "java.naming.factory.url.pkgs";

    private final Namespace names;
    private final String prefix;

    private ReadOnlyContext(Namespace names, String prefix) {
        this.names = names;
        this.prefix = prefix;
    }

    /** Has JNDI ask for {@code java:} names. That can stay, since an application without any gets no context. */
    static void install() {
        String own = ReadOnlyContext.class.getPackageName();
        System.getProperties()
                .merge(HANDLERS, own, (others, added) -> others.toString().contains(own) ? others : others + ":" + own);
    }

    /** Null unless the caller's application has names in place of its server's, so that JNDI goes on as without Graft. */
    public static @Nullable Context ofCaller() {
        Namespace names = Applications.ofCaller(Namespace.class);
        return names != null && names.standsInForJndi() ? at(names, "") : null;
    }

    static boolean isOne(Object found) {
        return Proxy.isProxyClass(found.getClass()) && Proxy.getInvocationHandler(found) instanceof ReadOnlyContext;
    }

    static Context at(Namespace names, String prefix) {
        return (Context) Proxy.newProxyInstance(
                ReadOnlyContext.class.getClassLoader(),
                new Class<?>[] {Context.class},
                new ReadOnlyContext(names, prefix));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws NamingException {
        return switch (method.getName()) {
            case "lookup", "lookupLink" -> lookUp(prefix + arguments[0]);
            case "list", "listBindings" ->
                list(prefix + arguments[0], method.getName().equals("listBindings"));
            case "close" -> null;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> prefix.hashCode();
            case "toString", "getNameInNamespace" -> prefix;
            default -> throw new OperationNotSupportedException("Graft's names can only be looked up and listed.");
        };
    }

    private Listing list(String name, boolean withObjects) throws NameNotFoundException {
        String parent = name.endsWith("/") ? name : name + "/";
        List<NameClassPair> children = new ArrayList<>();
        for (Map.Entry<String, Class<?>> child : names.childrenOf(parent).entrySet()) {
            String type = child.getValue().getName();
            children.add(
                    withObjects
                            ? new javax.naming.Binding(child.getKey(), type, lookUp(parent + child.getKey()))
                            : new NameClassPair(child.getKey(), type));
        }
        if (children.isEmpty()) {
            throw new NameNotFoundException(name + " is no context.");
        }
        return new Listing(children.iterator());
    }

    private Object lookUp(String full) throws NameNotFoundException {
        String name = full.replaceFirst("/$", "");
        Object value = names.published(name);
        if (value != null) {
            return value;
        }
        // Whoever finds java:comp itself takes it for a namespace that can be written to.
        if (!name.equals("java:comp") && names.hasPublishedBelow(name)) {
            return at(names, name + "/");
        }
        throw new NameNotFoundException(name + " is not bound."
                + (names.standsInForJndi() ? " This server has no JNDI but for Graft's own names." : ""));
    }

    private record Listing(Iterator<NameClassPair> children) implements NamingEnumeration<NameClassPair> {
        @Override
        public boolean hasMore() {
            return children.hasNext();
        }

        @Override
        public NameClassPair next() {
            return children.next();
        }

        @Override
        public boolean hasMoreElements() {
            return hasMore();
        }

        @Override
        public NameClassPair nextElement() {
            return next();
        }

        @Override
        public void close() {}
    }
}
