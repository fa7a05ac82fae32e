package dev.graft.internal.conversation;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.state.BeanStore;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.weld.context.ManagedConversation;
import org.jspecify.annotations.Nullable;

/** One conversation and its beans. Its lock belongs to a request, so any thread may release it. */
public final class ConversationState implements ManagedConversation {
    private final CdiConversationContext context;
    private final BeanStore beans = new BeanStore();
    private final Semaphore permit = new Semaphore(0);
    private volatile @Nullable String id;
    private volatile long timeout;
    private volatile long lastUsed = System.currentTimeMillis();

    /** A transient conversation, locked for the request that makes it. */
    public ConversationState(CdiConversationContext context) {
        this.context = context;
        this.timeout = context.getDefaultTimeout();
    }

    /** A long-running conversation out of a stored session. */
    public ConversationState(CdiConversationContext context, String id, long timeout, long lastUsed) {
        this.context = context;
        this.id = id;
        this.timeout = timeout;
        this.lastUsed = lastUsed;
        permit.release();
    }

    public BeanStore beans() {
        return beans;
    }

    public void setId(@Nullable String id) {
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
        context.keeper().keep(this, null);
    }

    @Override
    public void begin(String id) {
        context.keeper().keep(this, requireNonNull(id, "id"));
    }

    @Override
    public void end() {
        context.keeper().drop(this);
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
