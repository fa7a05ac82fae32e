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
import java.io.ByteArrayOutputStream;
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
 *
 * @param manager the application's bean manager
 * @param loader its class loader
 * @param allowedClasses the classes that the server would read from a stored session
 * @param restore gives the object that takes the place of one that has been read
 * @param losses is told of each instance that is left out or dropped, as the log is
 */
public record BeanCodec(
        WeldManager manager,
        ClassLoader loader,
        Predicate<String> allowedClasses,
        UnaryOperator<Object> restore,
        Consumer<String> losses) {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    public BeanCodec(
            WeldManager manager, ClassLoader loader, Predicate<String> allowedClasses, UnaryOperator<Object> restore) {
        this(manager, loader, allowedClasses, restore, loss -> {});
    }

    /** Leaves out, with a warning, an instance that cannot be serialized. */
    public void write(List<StoredBean> beans, DataOutput out) throws IOException {
        List<Group> groups = group(beans);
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
            byte[] stream = group.members.size() == 1 ? group.alone : serialize(group.members, object -> {});
            out.writeInt(stream.length);
            out.write(stream);
        }
    }

    private List<Group> group(List<StoredBean> beans) throws IOException {
        List<Group> groups = new ArrayList<>();
        IdentityHashMap<Object, Group> owners = new IdentityHashMap<>();
        for (StoredBean bean : beans) {
            List<Object> objects = new ArrayList<>();
            Group group;
            try {
                group = new Group(bean, serialize(List.of(bean), objects::add));
            } catch (ObjectStreamException e) {
                String loss =
                        "The instance of " + idOf(bean) + " cannot be serialized, so the session is stored without"
                                + " it: " + e + ". Make that class Serializable, or its field transient.";
                LOG.warning(loss);
                losses.accept(loss);
                continue;
            }
            for (Object object : objects) {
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

    private byte[] serialize(List<StoredBean> beans, Consumer<Object> mutableObjects) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        try (BeanOutput out = new BeanOutput(bytes, manager, mutableObjects)) {
            for (StoredBean bean : beans) {
                out.writeInstance(bean.instance());
            }
        }
        return bytes.toByteArray();
    }

    /** Drops, with a log line each, the instances that this build of the application has no use for or cannot read. */
    public List<StoredBean> read(DataInput in, @Nullable ObjectInputFilter filter) throws IOException {
        List<StoredBean> beans = new ArrayList<>();
        for (int groups = in.readInt(); groups > 0; groups--) {
            List<Label> labels = new ArrayList<>();
            for (int members = in.readInt(); members > 0; members--) {
                labels.add(new Label(in.readBoolean() ? in.readUTF() : null, in.readUTF(), in.readUTF()));
            }
            byte[] stream = new byte[in.readInt()];
            in.readFully(stream);
            readGroup(labels, stream, filter, beans);
        }
        return beans;
    }

    private void readGroup(
            List<Label> labels, byte[] stream, @Nullable ObjectInputFilter filter, List<StoredBean> beans) {
        Deque<Label> left = new ArrayDeque<>(labels);
        try (BeanInput in = new BeanInput(stream, this, filter)) {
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
        } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError e) {
            left.forEach(label ->
                    drop(label, Objects.requireNonNullElse(objection(label, null), "it cannot be read: " + e)));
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
        final List<StoredBean> members = new ArrayList<>();
        final byte[] alone;

        Group(StoredBean first, byte[] alone) {
            this.members.add(first);
            this.alone = alone;
        }
    }
}
