package dev.graft.internal.jetty.facade;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Jetty's JNDI, and the descriptors from which it fills that. */
public final class NamingTypes {
    private NamingTypes() {}

    /** Whether Jetty has a resource of its own for a name, in the scope of an object or, for null, of the JVM. */
    public static boolean hasEntry(Jetty jetty, @Nullable Object scope, String name) {
        return jetty.statics(NamingEntryUtil.class, packageOfEntries(jetty)).lookupNamingEntry(scope, name) != null;
    }

    /** Does what a {@code <New class="Resource">} in jetty-env.xml does. */
    public static void addEntry(Jetty jetty, Object scope, String name, Object value) {
        try {
            Object unused = jetty.type(packageOfEntries(jetty) + "Resource")
                    .getConstructor(Object.class, String.class, Object.class)
                    .newInstance(scope, name, value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Jetty takes no resource for " + name, e);
        }
    }

    /** The first releases of 12.0 have them in each environment. */
    private static String packageOfEntries(Jetty jetty) {
        return jetty.has("plus.jndi.Resource") ? "plus.jndi." : ".plus.jndi.";
    }

    public static boolean arePresent(Jetty jetty) {
        return jetty.has(packageOfEntries(jetty) + "Resource");
    }

    interface NamingEntryUtil extends Mirror {
        @Nullable
        Object lookupNamingEntry(@Nullable Object scope, String name);
    }

    public interface NamingContext extends Mirror {
        javax.naming.@Nullable Binding getBinding(String name);
    }

    public interface Descriptor extends Mirror {
        Node getRoot();
    }

    public interface Node extends Mirror {
        Iterator<?> iterator(String tag);

        @Nullable
        String getString(String tag, boolean withTags, boolean trimmed);
    }
}
