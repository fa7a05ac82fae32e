package dev.graft.internal.ejb.bean;

import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.text.Text;
import jakarta.ejb.NoSuchEJBException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Leads to a stateless bean or a singleton. It is written into stored sessions, so the name and the serial form of this
 * class are a promise.
 */
final class SharedReference implements Target {
    private static final long serialVersionUID = 1L;

    private final String bean;
    private transient volatile @Nullable SharedComponent component;

    SharedReference(SharedComponent component) {
        this.bean = component.definition().getEjbName();
        this.component = component;
    }

    private SharedComponent component() {
        SharedComponent known = component;
        if (known == null) {
            if (!(Component.named(bean) instanceof SharedComponent found)) {
                throw new NoSuchEJBException("The session bean " + Text.plain(bean)
                        + " has become stateful since this reference was stored.");
            }
            known = found;
            component = known;
        }
        return known;
    }

    @Override
    public String beanName() {
        return bean;
    }

    @Override
    public @Nullable Object call(Class<?> view, Method method, @Nullable Object[] arguments) throws Exception {
        return component().call(this, view, method, arguments);
    }

    @Override
    public <S> S getBusinessObject(@Nullable Class<S> view) {
        return component().view(view);
    }

    @Override
    public void remove() {
        throw new UnsupportedOperationException("Only a stateful bean can be removed.");
    }

    @Override
    public boolean isRemoved() {
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SharedReference same && same.bean.equals(bean);
    }

    @Override
    public int hashCode() {
        return bean.hashCode();
    }
}
