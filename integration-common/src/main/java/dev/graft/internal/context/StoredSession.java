package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.storage.BeanCodec;
import dev.graft.internal.storage.StoredBean;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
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
        List<StoredBean> beans = new ArrayList<>();
        session.beans().instances().forEach(held -> beans.add(new StoredBean(null, held)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // Compressed, because each bean's stream describes its classes anew.
        try (ApplicationThread thread = contexts.applicationThread();
                DataOutputStream out =
                        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
            out.writeLong(session.conversations().lastId());
            for (ConversationState conversation : session.conversations().all()) {
                String id = conversation.getId();
                if (id != null) {
                    out.writeBoolean(true);
                    out.writeUTF(id);
                    out.writeLong(conversation.getTimeout());
                    out.writeLong(conversation.getLastUsed());
                    conversation.beans().instances().forEach(held -> beans.add(new StoredBean(id, held)));
                }
            }
            out.writeBoolean(false);
            codec(contexts).write(beans, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new StoredSession(bytes.toByteArray());
    }

    boolean hasContentOf(StoredSession other) {
        return format == other.format && Arrays.equals(content, other.content);
    }

    private static BeanCodec codec(WebContexts contexts) {
        return new BeanCodec(
                contexts.manager(),
                contexts.loader(),
                contexts.server()::allowsInStoredSession,
                InjectedRequest::inPlaceOf);
    }

    void readInto(SessionState session, WebContexts contexts) {
        if (format != FORMAT) {
            LOG.warning("Dropped the beans of a session that a newer Graft has stored in format " + format
                    + ". This one reads format " + FORMAT + ". Upgrade Graft on this node.");
            return;
        }
        try (ApplicationThread thread = contexts.applicationThread();
                DataInputStream in = new DataInputStream(
                        new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(content))))) {
            Conversations conversations = session.conversations();
            conversations.continueAfter(in.readLong());
            while (in.readBoolean()) {
                String id = in.readUTF();
                conversations.add(
                        new ConversationState(contexts.conversationContext(), id, in.readLong(), in.readLong()), id);
            }
            for (StoredBean bean : codec(contexts).read(in, filter)) {
                String id = bean.conversation();
                put(
                        id == null
                                ? session.beans()
                                : requireNonNull(conversations.find(id)).beans(),
                        bean.instance());
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Dropped the beans of a stored session, whose bytes are damaged", e);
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
        return new SessionAttribute(this);
    }
}
