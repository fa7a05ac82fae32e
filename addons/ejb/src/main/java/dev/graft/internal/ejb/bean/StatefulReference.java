package dev.graft.internal.ejb.bean;

import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.text.Text;
import jakarta.ejb.NoSuchEJBException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Leads to one instance of a stateful bean, and takes its state along when it is serialized. It is written into stored
 * sessions, so the name and the serial form of this class are a promise.
 */
final class StatefulReference implements Target {
    private static final long serialVersionUID = 1L;

    private final String bean;
    private final String id;
    private transient volatile @Nullable StatefulSession session;

    /** What has been read, until the first use. By then the whole graph is there, and the application runs. */
    private transient volatile @Nullable StoredInstance stored;

    private transient Map<Class<?>, Object> views = new ConcurrentHashMap<>();

    StatefulReference(String bean, String id, StatefulSession session) {
        this.bean = bean;
        this.id = id;
        this.session = session;
    }

    StatefulSession session() {
        StoredInstance state = stored;
        StatefulSession known = session;
        if (known == null) {
            if (!(Component.named(bean) instanceof StatefulComponent component)) {
                throw new NoSuchEJBException("The session bean " + Text.plain(bean) + " is no longer stateful.");
            }
            known = component.restore(id, state);
            session = known;
            stored = null;
        }
        return known;
    }

    @Override
    public String beanName() {
        return bean;
    }

    @Override
    public @Nullable Object call(Class<?> view, Method method, @Nullable Object[] arguments) throws Exception {
        return session().component().call(this, view, method, arguments);
    }

    @Override
    public <S> S getBusinessObject(@Nullable Class<S> view) {
        return session().component().view(this, view, views);
    }

    @Override
    public void remove() {
        session().remove();
    }

    @Override
    public boolean isRemoved() {
        return session().hasEnded();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StatefulReference same && same.id.equals(id);
    }

    /** The id is still null while a set within its own instance is being read. */
    @Override
    public int hashCode() {
        return Objects.hashCode(id);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        StoredInstance state = stored;
        StatefulSession known = session != null ? session : newerThan(state);
        if (known == null) {
            out.writeObject(state);
        } else {
            known.writeTo(out);
        }
    }

    /** Another copy of this reference may have been used meanwhile. */
    private @Nullable StatefulSession newerThan(@Nullable StoredInstance state) {
        try {
            StatefulSession running =
                    Component.named(bean) instanceof StatefulComponent component ? component.find(id) : null;
            return running != null && running.isNewerThan(state) ? running : null;
        } catch (NoSuchEJBException stopped) {
            return null;
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        views = new ConcurrentHashMap<>();
        stored = (StoredInstance) in.readObject();
    }
}
