package dev.graft.internal.context;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The class under which sessions have their state. Kryo ignores {@code writeReplace} unless the annotation tells it to
 * use Java serialization, and the JVM ignores the annotation where Kryo is absent. It is not on the superclass, because
 * Kryo could then no longer read what it has written under that name. The name of this class is a promise too.
 */
@DefaultSerializer(JavaSerializer.class)
final class SessionAttribute extends SessionState {
    private static final long serialVersionUID = 1L;

    SessionAttribute(@Nullable StoredSession stored) {
        super(stored);
    }
}
