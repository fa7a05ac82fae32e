package dev.graft.internal.storage;

import dev.graft.internal.text.Text;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamField;
import java.lang.invoke.MethodType;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.context.api.ContextualInstance;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.serialization.spi.ContextualStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link BeanOutput} wrote. All that this build of the application lacks is reported to the stream as a
 * missing class: that is the one failure after which it can go on to the next instance.
 */
public final class BeanInput extends ObjectInputStream {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final BeanManagerImpl manager;
    private final ClassLoader loader;
    private final Predicate<String> allowed;

    public BeanInput(byte[] content, BeanManagerImpl manager, ClassLoader loader, Predicate<String> allowed)
            throws IOException {
        super(new ByteArrayInputStream(content));
        this.manager = manager;
        this.loader = loader;
        this.allowed = allowed;
    }

    BeanManagerImpl manager() {
        return manager;
    }

    /** Returns the next instance, or null after logging why it is dropped. */
    public @Nullable ContextualInstance<?> readInstance() throws IOException {
        String id = readUTF();
        List<String> missing = new ArrayList<>();
        Object instance = readOrNote(missing);
        Object creation = readOrNote(missing);
        Contextual<Object> bean =
                manager.getServices().get(ContextualStore.class).getContextual(id);
        if (bean == null) {
            missing.add(0, "the application no longer has that bean");
        } else if (bean instanceof Bean<?> known && !manager.isPassivatingScope(known.getScope())) {
            missing.add(0, "that bean is now @" + known.getScope().getSimpleName());
        } else if (instance != null
                && bean instanceof RIBean<?> known
                && !known.getType().isInstance(instance)) {
            missing.add(0, "that bean now has the type " + known.getType().getName());
        }
        if (bean == null || instance == null || !missing.isEmpty()) {
            LOG.info("Dropped the stored instance of " + Text.quoted(id) + " from a session: "
                    + Text.plain(missing.isEmpty() ? "it is null" : missing.get(0)) + ".");
            return null;
        }
        @SuppressWarnings("unchecked") // It was written with this bean.
        CreationalContext<Object> context =
                creation != null ? (CreationalContext<Object>) creation : manager.createCreationalContext(bean);
        return new Restored(bean, instance, context);
    }

    private @Nullable Object readOrNote(List<String> missing) throws IOException {
        try {
            return readObject();
        } catch (ClassNotFoundException e) {
            missing.add(String.valueOf(e.getMessage()));
            return null;
        }
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass stored) throws IOException, ClassNotFoundException {
        Class<?> type = stored.getName().indexOf('.') < 0 ? super.resolveClass(stored) : load(stored.getName());
        ObjectStreamClass local = ObjectStreamClass.lookup(type);
        if (local != null && !type.isArray() && !type.isRecord() && !isCompatible(stored, local)) {
            throw new ClassNotFoundException("the class " + type.getName()
                    + " has changed (keep its serialVersionUID and the types of its fields to keep its state)");
        }
        return type;
    }

    private static boolean isCompatible(ObjectStreamClass stored, ObjectStreamClass local) {
        for (ObjectStreamField field : stored.getFields()) {
            ObjectStreamField now = local.getField(field.getName());
            if (now != null && !isCompatible(field, now, local.forClass().getClassLoader())) {
                return false;
            }
        }
        return stored.getSerialVersionUID() == local.getSerialVersionUID();
    }

    /** A field may have become more general, and nothing else. */
    private static boolean isCompatible(ObjectStreamField stored, ObjectStreamField now, ClassLoader loader) {
        if (stored.isPrimitive() || now.isPrimitive()) {
            return stored.getTypeCode() == now.getTypeCode();
        }
        if (stored.getTypeString().equals(now.getTypeString())) {
            return true;
        }
        try {
            Class<?> before = MethodType.fromMethodDescriptorString("()" + stored.getTypeString(), loader)
                    .returnType();
            return now.getType().isAssignableFrom(before);
        } catch (TypeNotPresentException e) {
            return false;
        }
    }

    @Override
    @SuppressWarnings("deprecation") // The stream needs the class, not an instance.
    protected Class<?> resolveProxyClass(String[] names) throws ClassNotFoundException {
        Class<?>[] interfaces = new Class<?>[names.length];
        for (int i = 0; i < names.length; i++) {
            interfaces[i] = load(names[i]);
        }
        return Proxy.getProxyClass(loader, interfaces);
    }

    Class<?> load(String name) throws ClassNotFoundException {
        if (!allowed.test(name)) {
            throw new ClassNotFoundException("the server's filter for session attributes does not allow " + name);
        }
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new ClassNotFoundException("the application no longer has the class " + name, e);
        }
    }

    private record Restored(
            Contextual<Object> getContextual, Object getInstance, CreationalContext<Object> getCreationalContext)
            implements ContextualInstance<Object> {}
}
