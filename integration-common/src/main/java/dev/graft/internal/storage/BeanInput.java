package dev.graft.internal.storage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Reads what {@link BeanOutput} wrote, with the application's classes and under the server's restrictions. */
final class BeanInput extends ObjectInputStream {
    private final Source source;
    private final BeanCodec codec;

    BeanInput(byte[] content, BeanCodec codec, @Nullable ObjectInputFilter filter) throws IOException {
        this(new Source(content), codec, filter);
    }

    private BeanInput(Source source, BeanCodec codec, @Nullable ObjectInputFilter filter) throws IOException {
        super(source);
        this.source = source;
        this.codec = codec;
        enableResolveObject(true);
        if (filter != null && filter != getObjectInputFilter()) {
            setObjectInputFilter(filter);
        }
    }

    /**
     * Takes another stream, and forgets the last, which costs less than a new input. False if it cannot: a filter has to
     * count the objects and the bytes of each stream by themselves, and a bean's {@code readObject} may have closed this one.
     */
    boolean goOnWith(byte[] content) {
        int header = BeanStreams.HEADER.length;
        if (source.closed
                || getObjectInputFilter() != null
                || source.available() > 0
                || content.length < header
                || !Arrays.equals(content, 0, header, BeanStreams.HEADER, 0, header)) {
            return false;
        }
        content[header - 1] = TC_RESET;
        source.set(content, header - 1);
        return true;
    }

    WeldManager manager() {
        return codec.manager();
    }

    /** The class that Weld generates for an intercepted bean or a session bean gets a new serialVersionUID with every new method. */
    @Override
    protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
        ObjectStreamClass stored = super.readClassDescriptor();
        if (!stored.getName().endsWith("_$$_WeldSubclass") && !EnterpriseProxies.isOne(stored.getName())) {
            return stored;
        }
        ObjectStreamClass local = ObjectStreamClass.lookup(load(stored.getName()));
        return local != null && Arrays.toString(local.getFields()).equals(Arrays.toString(stored.getFields()))
                ? local
                : stored;
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass stored) throws IOException, ClassNotFoundException {
        try {
            return load(stored.getName());
        } catch (ClassNotFoundException e) {
            // Primitive types, which no class loader has.
            return super.resolveClass(stored);
        }
    }

    @Override
    @SuppressWarnings("deprecation") // The stream needs the class, not an instance.
    protected Class<?> resolveProxyClass(String[] names) throws IOException, ClassNotFoundException {
        Class<?>[] interfaces = new Class<?>[names.length];
        for (int i = 0; i < names.length; i++) {
            interfaces[i] = load(names[i]);
        }
        return Proxy.getProxyClass(codec.loader(), interfaces);
    }

    @Override
    protected Object resolveObject(Object object) {
        return codec.restore(object);
    }

    Class<?> load(String name) throws InvalidClassException, ClassNotFoundException {
        if (!codec.allows(name)) {
            throw new InvalidClassException(name, "the server's filter for session attributes does not allow it");
        }
        Class<?> proxy = manager().getServices().get(EnterpriseProxies.class).find(name);
        return proxy != null ? proxy : Class.forName(name, false, codec.loader());
    }

    private static final class Source extends ByteArrayInputStream {
        boolean closed;

        Source(byte[] content) {
            super(content);
        }

        @Override
        public void close() {
            closed = true;
        }

        void set(byte[] content, int start) {
            buf = content;
            pos = start;
            count = content.length;
        }
    }
}
