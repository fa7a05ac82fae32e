package dev.graft.internal.session;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.conversation.CdiConversationContext;
import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.conversation.ConversationTable;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.storage.BeanCodec;
import dev.graft.internal.storage.ByteSink;
import dev.graft.internal.storage.StoredBean;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.InflaterInputStream;
import org.jboss.weld.context.api.ContextualInstance;

/** Writes and reads the beans of one application's sessions. docs/clustering.md describes the format. */
public final class SessionFormat {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final int FORMAT = 1;
    private static final int LARGEST_EXPECTED = 8192;

    private final Zlib zlib = new Zlib();
    private final ApplicationStates states;
    private final CdiConversationContext conversationContext;
    private final BeanCodec codec;

    /** That of the last session, which saves most from growing their buffer. Any thread's value will do. */
    private int expectedSize;

    public SessionFormat(ApplicationStates states, CdiConversationContext conversationContext, BeanCodec codec) {
        this.states = states;
        this.conversationContext = conversationContext;
        this.codec = codec;
    }

    public SessionBytes write(SessionBeans session) {
        List<StoredBean> beans = new ArrayList<>();
        session.beans().instances().forEach(held -> beans.add(new StoredBean(null, held)));
        ByteSink bytes = new ByteSink(expectedSize);
        try (ApplicationThread thread = states.applicationThread();
                DataOutputStream out = new DataOutputStream(bytes)) {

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
            codec.write(beans, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        expectedSize = Math.min(bytes.size(), LARGEST_EXPECTED);
        // Compressed, because each bean's stream describes its classes anew.
        return new SessionBytes(FORMAT, zlib.pack(bytes.array(), bytes.size()), null);
    }

    /** What cannot be read is logged and left out. */
    public void read(SessionBytes stored, SessionBeans session) {
        if (stored.format() != FORMAT) {
            LOG.warning("Dropped the beans of a session that a newer Graft has stored in format " + stored.format()
                    + ". This one reads format " + FORMAT + ". Upgrade Graft on this node.");
            return;
        }
        try (ApplicationThread thread = states.applicationThread();
                DataInputStream in = new DataInputStream(new BufferedInputStream(
                        new InflaterInputStream(new ByteArrayInputStream(stored.content())),
                        Zlib.NOT_WORTH_COMPRESSING))) {
            ConversationTable conversations = session.conversations();
            conversations.continueAfter(in.readLong());
            while (in.readBoolean()) {
                String id = in.readUTF();
                conversations.add(new ConversationState(conversationContext, id, in.readLong(), in.readLong()), id);
            }
            for (StoredBean bean : codec.read(in, stored.filter())) {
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
}
