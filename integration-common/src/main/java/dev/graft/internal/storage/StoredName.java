package dev.graft.internal.storage;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.weld.storage.ContainerPart;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the stream for a {@link ContainerPart}, and finds that part when it is read. The name and the serial form of
 * this class are part of the stored format.
 */
final class StoredName implements Serializable {
    private static final long serialVersionUID = 1L;

    private final char kind;
    private final String name;
    private transient @Nullable Object target;

    private StoredName(ContainerPart part) {
        this.kind = part.kind();
        this.name = part.name();
    }

    static Object inPlaceOf(Object object, WeldManager manager) {
        ContainerPart part = ContainerPart.of(object, manager);
        return part == null ? object : new StoredName(part);
    }

    private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
        stream.defaultReadObject();
        if (!(stream instanceof BeanInput in)) {
            throw new InvalidObjectException("Only Graft reads the content of a stored session");
        }
        target = new ContainerPart(kind, name).findIn(in.manager(), in::load);
        if (target == null) {
            throw new InvalidObjectException("it refers to " + name + ", which the application no longer has");
        }
    }

    private Object readResolve() {
        return requireNonNull(target);
    }
}
