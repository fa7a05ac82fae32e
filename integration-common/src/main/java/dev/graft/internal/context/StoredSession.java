package dev.graft.internal.context;

import dev.graft.internal.storage.BeanInput;
import dev.graft.internal.storage.BeanOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/**
 * The form in which a {@link SessionState} is serialized: a format version and a block of bytes. The server's stream
 * thus holds no class of the application, and no change to a bean can keep the rest of the session from opening. The
 * name and the serial form of this class are a promise; docs/clustering.md describes them.
 */
final class StoredSession implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final int FORMAT = 1;

    private final int format;
    private final byte[] content;
    /** The filter of the server's stream, which has to apply to the content too. */
    private transient @Nullable ObjectInputFilter filter;

    private StoredSession(byte[] content) {
        this.format = FORMAT;
        this.content = content;
    }

    static StoredSession of(SessionState session, WebContexts contexts) {
        Set<HeldInstance<?>> leftOut = Collections.newSetFromMap(new IdentityHashMap<>());
        try (ApplicationThread thread = contexts.applicationThread()) {
            while (true) {
                try {
                    return new StoredSession(write(session, contexts, leftOut));
                } catch (Unwritable e) {
                    leftOut.add(e.instance);
                    LOG.warning(e.instance + " cannot be serialized, so the session is stored without it: "
                            + e.getCause() + ". Make that class Serializable, or its field transient.");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] write(SessionState session, WebContexts contexts, Set<HeldInstance<?>> leftOut)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        try (BeanOutput out = new BeanOutput(bytes, contexts.manager())) {
            write(session.beans(), out, leftOut);
            List<ConversationState> conversations = session.conversations().all();
            out.writeLong(session.conversations().lastId());
            for (ConversationState conversation : conversations) {
                String id = conversation.getId();
                if (id != null) {
                    out.writeBoolean(true);
                    out.writeUTF(id);
                    out.writeLong(conversation.getTimeout());
                    out.writeLong(conversation.getLastUsed());
                    write(conversation.beans(), out, leftOut);
                }
            }
            out.writeBoolean(false);
        }
        return bytes.toByteArray();
    }

    private static void write(BeanStore beans, BeanOutput out, Set<HeldInstance<?>> leftOut) throws IOException {
        List<HeldInstance<?>> instances = beans.instances();
        instances.removeAll(leftOut);
        out.writeInt(instances.size());
        for (HeldInstance<?> held : instances) {
            try {
                out.writeInstance(held);
            } catch (ObjectStreamException e) {
                throw new Unwritable(held, e);
            }
        }
    }

    void readInto(SessionState session, WebContexts contexts) {
        if (format != FORMAT) {
            LOG.warning("Dropped the beans of a session that a newer Graft has stored in format " + format
                    + ". This one reads format " + FORMAT + ". Upgrade Graft on this node.");
            return;
        }
        try (ApplicationThread thread = contexts.applicationThread();
                BeanInput in = new BeanInput(
                        content, contexts.manager(), contexts.loader(), contexts.server()::allowsInStoredSession)) {
            if (filter != null && filter != in.getObjectInputFilter()) {
                in.setObjectInputFilter(filter);
            }
            read(in, session.beans());
            session.conversations().continueAfter(in.readLong());
            while (in.readBoolean()) {
                String id = in.readUTF();
                ConversationState conversation =
                        new ConversationState(contexts.conversationContext(), id, in.readLong(), in.readLong());
                read(in, conversation.beans());
                session.conversations().add(conversation, id);
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.log(Level.WARNING, "Dropped the rest of the beans of a stored session, which cannot be read", e);
        }
    }

    private static void read(BeanInput in, BeanStore beans) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            ContextualInstance<?> instance = in.readInstance();
            if (instance != null) {
                put(beans, instance);
            }
        }
    }

    private static <T> void put(BeanStore beans, ContextualInstance<T> instance) {
        beans.put(instance, instance.getContextual());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        filter = in.getObjectInputFilter();
    }

    private Object readResolve() {
        return new SessionState(this);
    }

    private static final class Unwritable extends IOException {
        private static final long serialVersionUID = 1L;
        private final transient HeldInstance<?> instance;

        Unwritable(HeldInstance<?> instance, Throwable cause) {
            super(cause);
            this.instance = instance;
        }
    }
}
