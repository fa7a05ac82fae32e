package dev.graft.internal.storage;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.text.Text;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.internal.weld.storage.BeanInterception;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectStreamException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.jboss.weld.context.api.ContextualInstance;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.serialization.spi.ContextualStore;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the instances of a session. Each has a Java stream of its own, because one failure ruins a stream and
 * any class may change before the next read. Only instances that share an object share a stream, which keeps it shared.
 */
public final class BeanCodec {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final WeldManager manager;
    private final ClassLoader loader;
    private final Predicate<String> allowedClasses;
    private final UnaryOperator<Object> restore;
    private final Consumer<String> losses;
    private final BlockingQueue<BeanStreams> spare = new ArrayBlockingQueue<>(4);

    /**
     * Makes one for an application.
     *
     * @param manager its bean manager
     * @param loader its class loader
     * @param allowedClasses the classes that the server would read from a stored session
     * @param restore gives the object that takes the place of one that has been read
     * @param losses is told of each instance that is left out or dropped, as the log is
     */
    public BeanCodec(
            WeldManager manager,
            ClassLoader loader,
            Predicate<String> allowedClasses,
            UnaryOperator<Object> restore,
            Consumer<String> losses) {
        this.manager = manager;
        this.loader = loader;
        this.allowedClasses = allowedClasses;
        this.restore = restore;
        this.losses = losses;
    }

    public BeanCodec(
            WeldManager manager, ClassLoader loader, Predicate<String> allowedClasses, UnaryOperator<Object> restore) {
        this(manager, loader, allowedClasses, restore, loss -> {});
    }

    WeldManager manager() {
        return manager;
    }

    ClassLoader loader() {
        return loader;
    }

    boolean allows(String className) {
        return allowedClasses.test(className);
    }

    Object restore(Object read) {
        return restore.apply(read);
    }

    /** Leaves out, with a warning, an instance that cannot be serialized. */
    public void write(List<StoredBean> beans, DataOutput out) throws IOException {
        BeanStreams used = spare.poll();
        BeanStreams streams = used != null ? used : new BeanStreams(manager);
        List<Group> groups = group(beans, streams);
        out.writeInt(groups.size());
        for (Group group : groups) {
            out.writeInt(group.members.size());
            for (StoredBean bean : group.members) {
                out.writeBoolean(bean.conversation() != null);
                if (bean.conversation() != null) {
                    out.writeUTF(bean.conversation());
                }
                out.writeUTF(idOf(bean));
                out.writeUTF(interceptionOf(bean.instance().getContextual()));
            }
            streams.copy(group.members.size() == 1 ? group.alone : streams.write(group.members), out);
        }
        if (streams.clear()) {
            boolean unused = spare.offer(streams);
        }
    }

    private List<Group> group(List<StoredBean> beans, BeanStreams streams) throws IOException {
        List<Group> groups = new ArrayList<>(beans.size());
        IdentityHashMap<Object, Group> owners = new IdentityHashMap<>(beans.size());
        for (StoredBean bean : beans) {
            Group group;
            try {
                group = new Group(bean, streams.write(List.of(bean)));
            } catch (ObjectStreamException e) {
                String loss =
                        "The instance of " + idOf(bean) + " cannot be serialized, so the session is stored without"
                                + " it: " + e + ". Make that class Serializable, or its field transient.";
                LOG.warning(loss);
                losses.accept(loss);
                continue;
            }
            for (Object object : beans.size() > 1 ? streams.mutableObjects() : List.of()) {
                Group other = owners.put(object, group);
                if (other != null && other != group) {
                    groups.remove(other);
                    group.members.addAll(0, other.members);
                    owners.replaceAll((key, owner) -> owner == other ? group : owner);
                }
            }
            groups.add(group);
        }
        return groups;
    }

    /** Drops, with a log line each, the instances that this build of the application has no use for or cannot read. */
    public List<StoredBean> read(DataInput in, @Nullable ObjectInputFilter filter) throws IOException {
        List<StoredBean> beans = new ArrayList<>();
        BeanInput last = null;
        for (int groups = in.readInt(); groups > 0; groups--) {
            List<Label> labels = new ArrayList<>();
            for (int members = in.readInt(); members > 0; members--) {
                labels.add(new Label(in.readBoolean() ? in.readUTF() : null, in.readUTF(), in.readUTF()));
            }
            byte[] stream = new byte[in.readInt()];
            in.readFully(stream);
            last = readGroup(labels, stream, last, filter, beans);
        }
        return beans;
    }

    /** Returns the input that has read the stream, unless a failure has ruined it. */
    private @Nullable BeanInput readGroup(
            List<Label> labels,
            byte[] stream,
            @Nullable BeanInput last,
            @Nullable ObjectInputFilter filter,
            List<StoredBean> beans) {
        Deque<Label> left = new ArrayDeque<>(labels);
        try {
            BeanInput in = last != null && last.goOnWith(stream) ? last : new BeanInput(stream, this, filter);
            for (; !left.isEmpty(); left.remove()) {
                Label label = left.element();
                Object instance = in.readObject();
                Object creation = in.readObject();
                String objection = objection(label, instance);
                if (objection == null) {
                    beans.add(restore(label, instance, creation));
                } else {
                    drop(label, objection);
                }
            }
            return in;
        } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError e) {
            left.forEach(label ->
                    drop(label, Objects.requireNonNullElse(objection(label, null), "it cannot be read: " + e)));
            return null;
        }
    }

    private @Nullable String objection(Label label, @Nullable Object instance) {
        if (!(beanOf(label) instanceof Bean<?> bean)) {
            return "the application no longer has that bean";
        }
        if (bean.getScope() != (label.conversation() == null ? SessionScoped.class : ConversationScoped.class)) {
            return "that bean is now @" + bean.getScope().getSimpleName();
        }
        if (!label.interception().equals(interceptionOf(bean))) {
            return "that bean now has other interceptors or decorators";
        }
        Class<?> type = WeldBeans.declaredTypeOf(bean);
        if (instance != null && type != null && WeldBeans.ejbNameOf(bean) == null && !type.isInstance(instance)) {
            return "that bean now has the type " + type.getName();
        }
        return null;
    }

    @SuppressWarnings("unchecked") // The creational context was written with this bean.
    private StoredBean restore(Label label, Object instance, @Nullable Object creation) {
        Contextual<Object> bean = requireNonNull(beanOf(label));
        return new StoredBean(
                label.conversation(),
                new Restored(
                        bean,
                        instance,
                        creation != null
                                ? (CreationalContext<Object>) creation
                                : manager.createCreationalContext(bean)));
    }

    private void drop(Label label, String reason) {
        String loss = "Dropped the stored instance of " + Text.quoted(label.bean()) + " from a session: "
                + Text.plain(reason);
        LOG.info(loss);
        losses.accept(loss);
    }

    private String interceptionOf(Contextual<?> bean) {
        return manager.getServices().get(BeanInterception.class).of(bean);
    }

    private String idOf(StoredBean bean) {
        return manager.getServices()
                .get(ContextualStore.class)
                .putIfAbsent(bean.instance().getContextual())
                .asString();
    }

    private @Nullable Contextual<Object> beanOf(Label label) {
        return manager.getServices().get(ContextualStore.class).getContextual(label.bean());
    }

    private record Label(@Nullable String conversation, String bean, String interception) {}

    private record Restored(
            Contextual<Object> getContextual, Object getInstance, CreationalContext<Object> getCreationalContext)
            implements ContextualInstance<Object> {}

    private static final class Group {
        final List<StoredBean> members = new ArrayList<>(1);
        final BeanStreams.Place alone;

        Group(StoredBean first, BeanStreams.Place alone) {
            this.members.add(first);
            this.alone = alone;
        }
    }
}
