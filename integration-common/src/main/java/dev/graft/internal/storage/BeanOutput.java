package dev.graft.internal.storage;

import dev.graft.internal.weld.CreationalContexts;
import jakarta.enterprise.context.spi.CreationalContext;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.util.function.Consumer;
import org.jboss.weld.context.api.ContextualInstance;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Writes bean instances, with a {@link StoredName} for each part of the container that they refer to. */
final class BeanOutput extends ObjectOutputStream {
    private final WeldManager manager;
    private final Consumer<Object> mutableObjects;
    private final @Nullable StoredSubstitutes substitutes;

    /** {@code mutableObjects} is shown each object whose identity could matter to the application. */
    BeanOutput(OutputStream out, WeldManager manager, Consumer<Object> mutableObjects) throws IOException {
        super(out);
        this.manager = manager;
        this.mutableObjects = mutableObjects;
        this.substitutes = manager.getServices().get(StoredSubstitutes.class);
        enableReplaceObject(true);
    }

    /** Writes the instance, and its creational context if that holds anything to destroy. */
    void writeInstance(ContextualInstance<?> held) throws IOException {
        writeObject(held.getInstance());
        CreationalContext<?> creation = held.getCreationalContext();
        writeObject(CreationalContexts.isEmpty(creation) ? null : creation);
    }

    @Override
    protected Object replaceObject(Object object) {
        if (!isValue(object)) {
            mutableObjects.accept(object);
        }
        Object substitute = substitutes == null ? null : substitutes.substituteFor(object);
        if (substitute != null) {
            return substitute;
        }
        return object instanceof HasStoredForm other ? other.storedForm() : StoredName.inPlaceOf(object, manager);
    }

    private static boolean isValue(Object object) {
        String name = object.getClass().getName();
        return object instanceof String
                || object instanceof Enum<?>
                || object instanceof Annotation
                || object instanceof Boolean
                || (object instanceof Number && !name.startsWith("java.util."))
                || name.startsWith("org.jboss.weld.")
                || name.startsWith("java.util.Collections$Empty");
    }
}
