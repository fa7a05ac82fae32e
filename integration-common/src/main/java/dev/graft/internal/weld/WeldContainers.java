package dev.graft.internal.weld;

import org.jboss.weld.Container;
import org.jboss.weld.bootstrap.api.helpers.RegistrySingletonProvider;
import org.jboss.weld.util.reflection.Formats;

/** This copy of Weld, and the containers that it runs, whether Graft has started them or not. */
public final class WeldContainers {
    /** The id that Weld's JNDI factory expects. */
    public static final String DEFAULT_ID = RegistrySingletonProvider.STATIC_INSTANCE;

    private WeldContainers() {}

    public static String version() {
        return Formats.getSimpleVersion();
    }

    public static ClassLoader loader() {
        return Container.class.getClassLoader();
    }

    /** Whether Weld can find its module for session beans, which it looks for through its own class loader. */
    public static boolean seesEjbModule() {
        return loader().getResource("org/jboss/weld/module/ejb/WeldEjbModule.class") != null;
    }

    public static boolean exists(String id) {
        return Container.isSet(id);
    }

    /** Ends the threads of a container whose start has failed. Weld's shutdown needs one that has started. */
    public static void discard(String id) {
        Container.instance(id).cleanup();
    }
}
