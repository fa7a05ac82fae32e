package dev.graft.internal.context;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.graft.internal.session.SessionBytes;
import org.jspecify.annotations.Nullable;

/**
 * The class under which sessions have their state. Kryo ignores {@code writeReplace} unless the annotation tells it to
 * use Java serialization, and the JVM ignores the annotation where Kryo is absent. It is not on the superclass, because
 * Kryo could then no longer read what it has written under that name. The name of this class is a promise too.
 */
@DefaultSerializer(JavaSerializer.class)
public final class SessionAttribute extends SessionState {
    private static final long serialVersionUID = 1L;

    /** Not a constructor: a store would call one without parameters, and so hide that it has dropped the beans. */
    public static SessionAttribute empty() {
        return new SessionAttribute(null);
    }

    SessionAttribute(@Nullable SessionBytes stored) {
        super(stored);
    }
}
