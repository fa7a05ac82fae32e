package dev.graft.tck.porting;

import jakarta.enterprise.context.spi.Contextual;
import org.jboss.cdi.tck.spi.CreationalContexts;
import org.jboss.weld.contexts.CreationalContextImpl;

public class TckCreationalContexts implements CreationalContexts {
    @Override
    public <T> Inspectable<T> create(Contextual<T> contextual) {
        return new Recording<>(contextual);
    }

    /** Weld's beans take no creational context but its own kind. */
    private static final class Recording<T> extends CreationalContextImpl<T> implements Inspectable<T> {
        private static final long serialVersionUID = 1L;

        private boolean pushed;
        private transient Object last;
        private boolean released;

        Recording(Contextual<T> contextual) {
            super(contextual);
        }

        @Override
        public void push(T incomplete) {
            pushed = true;
            last = incomplete;
            super.push(incomplete);
        }

        @Override
        public void release(Contextual<T> contextual, T instance) {
            released = true;
            super.release(contextual, instance);
        }

        @Override
        public boolean isPushCalled() {
            return pushed;
        }

        @Override
        public Object getLastBeanPushed() {
            return last;
        }

        @Override
        public boolean isReleaseCalled() {
            return released;
        }
    }
}
