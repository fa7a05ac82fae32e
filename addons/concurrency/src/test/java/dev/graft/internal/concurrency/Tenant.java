package dev.graft.internal.concurrency;

import jakarta.enterprise.concurrent.spi.ThreadContextProvider;
import jakarta.enterprise.concurrent.spi.ThreadContextSnapshot;
import java.util.Map;

/** A library's context. */
public final class Tenant implements ThreadContextProvider {
    static final ThreadLocal<String> CURRENT = ThreadLocal.withInitial(() -> "none");

    @Override
    public ThreadContextSnapshot currentContext(Map<String, String> properties) {
        return as(properties.getOrDefault("tenant", CURRENT.get()));
    }

    @Override
    public ThreadContextSnapshot clearedContext(Map<String, String> properties) {
        return as("cleared");
    }

    private static ThreadContextSnapshot as(String tenant) {
        return () -> {
            if (tenant.equals("broken")) {
                throw new UnsupportedOperationException("no such tenant");
            }
            String before = CURRENT.get();
            CURRENT.set(tenant);
            return () -> CURRENT.set(before);
        };
    }

    @Override
    public String getThreadContextType() {
        return "Tenant";
    }
}
