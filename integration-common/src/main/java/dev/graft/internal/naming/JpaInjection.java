package dev.graft.internal.naming;

import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.util.function.Supplier;
import org.jboss.weld.injection.spi.JpaInjectionServices;
import org.jboss.weld.injection.spi.ResourceReferenceFactory;
import org.jboss.weld.injection.spi.helpers.SimpleResourceReference;

/**
 * Has the add-ons answer Weld's questions about {@code @PersistenceContext} and {@code @PersistenceUnit}. The results
 * are raw because the core does without the API of JPA.
 */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class JpaInjection implements JpaInjectionServices {
    private final ResourceProviders providers;

    public JpaInjection(ResourceProviders providers) {
        this.providers = providers;
    }

    public static boolean isServedBy(ResourceProviders providers) {
        return providers.mayServe("jakarta.persistence.PersistenceContext")
                || providers.mayServe("jakarta.persistence.PersistenceUnit");
    }

    @Override
    public ResourceReferenceFactory registerPersistenceContextInjectionPoint(InjectionPoint point) {
        return served(ResourcePoints.of(point));
    }

    @Override
    public ResourceReferenceFactory registerPersistenceUnitInjectionPoint(InjectionPoint point) {
        return served(ResourcePoints.of(point));
    }

    private ResourceReferenceFactory<Object> served(ResourcePoint point) {
        Supplier<Object> value = providers.forBean(point);
        if (value == null) {
            throw new ProblemException(
                    point.toString(),
                    "No add-on serves this member, so it would stay null.",
                    "Make its value in a producer, and use @Inject.");
        }
        return () -> new SimpleResourceReference<>(value.get());
    }

    @Override
    public void cleanup() {}
}
