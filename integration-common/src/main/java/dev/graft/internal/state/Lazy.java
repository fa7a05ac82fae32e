package dev.graft.internal.state;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is made at its first use, while other threads wait. They do not wait on a monitor, since making it may
 * run the application's code and a virtual thread would keep its carrier. A failure is not remembered.
 */
public final class Lazy<T> implements Supplier<T> {
    private final ReentrantLock making = new ReentrantLock();
    private final Supplier<? extends T> maker;
    private volatile @Nullable T value;

    public Lazy(Supplier<? extends T> maker) {
        this.maker = maker;
    }

    @Override
    public T get() {
        T known = value;
        return known != null ? known : make();
    }

    private T make() {
        making.lock();
        try {
            T known = value;
            if (known == null) {
                known = maker.get();
                value = known;
            }
            return known;
        } finally {
            making.unlock();
        }
    }
}
