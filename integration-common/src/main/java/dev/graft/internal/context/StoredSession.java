package dev.graft.internal.context;

import dev.graft.internal.session.SessionBytes;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The form in which a {@link SessionState} is serialized: a format version and a block of bytes. The server's stream
 * thus holds no class of the application, and no change to a bean can keep the rest of the session from opening. The
 * name and the serial form of this class are a promise; docs/clustering.md describes them.
 */
final class StoredSession implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int format;
    private final byte[] content;
    private transient @Nullable ObjectInputFilter filter;

    StoredSession(SessionBytes bytes) {
        this.format = bytes.format();
        this.content = bytes.content();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        filter = in.getObjectInputFilter();
    }

    private Object readResolve() {
        return new SessionAttribute(new SessionBytes(format, content, filter));
    }
}
