package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.weld.context.ManagedConversation;
import org.jspecify.annotations.Nullable;

/** One conversation and its beans. Its lock belongs to a request, so any thread may release it. */
final class ConversationState implements ManagedConversation {
    private final ConversationStateContext context;
    private final BeanStore beans = new BeanStore();
    private final Semaphore permit = new Semaphore(0);
    private volatile @Nullable String id;
    private volatile long timeout;
    private volatile long lastUsed = System.currentTimeMillis();

    /** A transient conversation, locked for the request that makes it. */
    ConversationState(ConversationStateContext context) {
        this.context = context;
        this.timeout = context.getDefaultTimeout();
    }

    /** A long-running conversation out of a stored session. */
    ConversationState(ConversationStateContext context, String id, long timeout, long lastUsed) {
        this.context = context;
        this.id = id;
        this.timeout = timeout;
        this.lastUsed = lastUsed;
        permit.release();
    }

    BeanStore beans() {
        return beans;
    }

    void setId(@Nullable String id) {
        this.id = id;
    }

    boolean hasTimedOut(long now) {
        return now - lastUsed > timeout;
    }

    boolean tryLock() {
        return permit.tryAcquire();
    }

    @Override
    public void begin() {
        context.sessions().conversation().begin(this, null);
    }

    @Override
    public void begin(String id) {
        context.sessions().conversation().begin(this, requireNonNull(id, "id"));
    }

    @Override
    public void end() {
        context.sessions().conversation().end(this);
    }

    @Override
    public @Nullable String getId() {
        return id;
    }

    @Override
    public boolean isTransient() {
        return id == null;
    }

    @Override
    public long getTimeout() {
        return timeout;
    }

    @Override
    public void setTimeout(long millis) {
        timeout = millis;
    }

    @Override
    public boolean lock(long millis) {
        try {
            return permit.tryAcquire(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public boolean unlock() {
        if (permit.availablePermits() == 0) {
            permit.release();
        }
        return true;
    }

    @Override
    public long getLastUsed() {
        return lastUsed;
    }

    @Override
    public void touch() {
        lastUsed = System.currentTimeMillis();
    }

    @Override
    public String toString() {
        return isTransient() ? "A transient conversation" : "A long-running conversation";
    }
}
