package dev.graft.internal.ejb.view;

import dev.graft.internal.loading.Classes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Proxy;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads what the application itself has serialized, with its classes. The JVM's own filter applies. */
public final class ApplicationInput extends ObjectInputStream {
    private final ClassLoader loader;
    private final UnaryOperator<Object> resolve;

    private ApplicationInput(byte[] bytes, ClassLoader loader, UnaryOperator<Object> resolve) throws IOException {
        super(new ByteArrayInputStream(bytes));
        this.loader = loader;
        this.resolve = resolve;
        enableResolveObject(true);
    }

    /** {@code resolve} gives the object that takes the place of one that has been read. */
    public static @Nullable Object read(byte[] bytes, ClassLoader loader, UnaryOperator<Object> resolve)
            throws IOException, ClassNotFoundException {
        try (ApplicationInput in = new ApplicationInput(bytes, loader, resolve)) {
            return in.readObject();
        }
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass stored) throws IOException, ClassNotFoundException {
        Class<?> found = Classes.find(stored.getName(), loader);
        return found != null ? found : super.resolveClass(stored);
    }

    @Override
    @SuppressWarnings("deprecation") // The stream needs the class, not an instance.
    protected Class<?> resolveProxyClass(String[] names) throws ClassNotFoundException {
        Class<?>[] interfaces = new Class<?>[names.length];
        for (int i = 0; i < names.length; i++) {
            interfaces[i] = Class.forName(names[i], false, loader);
        }
        return Proxy.getProxyClass(loader, interfaces);
    }

    @Override
    protected Object resolveObject(Object object) {
        return resolve.apply(object);
    }
}
