package dev.graft.internal.persistence;

import dev.graft.internal.persistence.names.Proxies;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.ProviderUtil;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts its instances, and notes the classes of each unit. Its factories know only their names. */
public final class CountingProvider implements PersistenceProvider {
    static final AtomicInteger CREATED = new AtomicInteger();
    static final Map<String, List<String>> CLASSES = new ConcurrentHashMap<>();

    public CountingProvider() {
        CREATED.incrementAndGet();
    }

    @Override
    public EntityManagerFactory createContainerEntityManagerFactory(PersistenceUnitInfo info, Map<?, ?> given) {
        CLASSES.put(info.getPersistenceUnitName(), info.getManagedClassNames());
        return Proxies.of(EntityManagerFactory.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "getName" -> info.getPersistenceUnitName();
            case "isOpen" -> false;
            default -> throw new UnsupportedOperationException(method.getName());
        });
    }

    @Override
    public EntityManagerFactory createEntityManagerFactory(String name, Map<?, ?> given) {
        throw new UnsupportedOperationException();
    }

    @Override
    public EntityManagerFactory createEntityManagerFactory(PersistenceConfiguration configuration) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void generateSchema(PersistenceUnitInfo info, Map<?, ?> given) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean generateSchema(String name, Map<?, ?> given) {
        throw new UnsupportedOperationException();
    }

    @Override
    public ProviderUtil getProviderUtil() {
        throw new UnsupportedOperationException();
    }
}
