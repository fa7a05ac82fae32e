package dev.graft.tck.porting;

import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.context.spi.CreationalContext;
import org.jboss.cdi.tck.spi.Contextuals;

public class TckContextuals implements Contextuals {
    @Override
    public <T> Inspectable<T> create(T instance, Context context) {
        return new Recording<>(instance);
    }

    private static final class Recording<T> implements Inspectable<T> {
        private final T instance;
        private CreationalContext<T> createdWith;
        private CreationalContext<T> destroyedWith;
        private T destroyed;

        Recording(T instance) {
            this.instance = instance;
        }

        @Override
        public T create(CreationalContext<T> creation) {
            createdWith = creation;
            return instance;
        }

        @Override
        public void destroy(T ended, CreationalContext<T> creation) {
            destroyed = ended;
            destroyedWith = creation;
        }

        @Override
        public CreationalContext<T> getCreationalContextPassedToCreate() {
            return createdWith;
        }

        @Override
        public T getInstancePassedToDestroy() {
            return destroyed;
        }

        @Override
        public CreationalContext<T> getCreationalContextPassedToDestroy() {
            return destroyedWith;
        }
    }
}
