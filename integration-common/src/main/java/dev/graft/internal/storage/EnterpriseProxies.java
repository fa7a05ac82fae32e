package dev.graft.internal.storage;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/**
 * The proxy classes that Weld has made for session beans. Their names do not lead to them: one for an interface of the
 * JDK is in a class loader of Weld's own, and the name of one with several interfaces lists them in no fixed order.
 */
public final class EnterpriseProxies implements Service {
    /** The number is the hash of the bean's id. */
    private static final Pattern OF_INTERFACES = Pattern.compile("\\$(\\d+)\\$Proxy\\$");

    private final Map<String, Class<?>> classes = new ConcurrentHashMap<>();

    static boolean isOne(String className) {
        return className.endsWith("$EnterpriseProxy$");
    }

    public void noteIfOne(Class<?> proxy) {
        if (isOne(proxy.getName())) {
            classes.put(key(proxy.getName()), proxy);
        }
    }

    /** The class that takes the place of a stored one, or null. */
    @Nullable
    Class<?> find(String className) {
        return isOne(className) ? classes.get(key(className)) : null;
    }

    private static String key(String className) {
        Matcher hash = OF_INTERFACES.matcher(className);
        return hash.find() ? hash.group(1) : className;
    }

    @Override
    public void cleanup() {
        classes.clear();
    }
}
