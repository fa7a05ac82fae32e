package dev.graft.internal.persistence;

import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.provider.Validators;
import dev.graft.internal.state.Lazy;
import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import jakarta.annotation.Resource;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves the application's {@code Validator} and its factory by their JNDI names and by {@code @Resource}. It needs the API of Bean Validation. */
final class ValidatorResources implements ResourceProvider {
    private final Map<Class<?>, Object> byType;

    ValidatorResources(ApplicationSetup application, ResourceReferences references) {
        Supplier<BeanManager> manager = application.manager();
        UndoSteps closing = new UndoSteps("Closing the ValidatorFactory");
        application.onStop(closing::run);
        Lazy<ValidatorFactory> factory = new Lazy<>(() -> {
            if (Validators.factory(manager.get(), closing::push) instanceof ValidatorFactory made) {
                return made;
            }
            throw new IllegalStateException(
                    "There is no ValidatorFactory. Add a provider of Bean Validation, such as Hibernate Validator.");
        });
        Lazy<Validator> validator = new Lazy<>(() -> factory.get().getValidator());
        byType = Map.of(
                ValidatorFactory.class, references.add("java:comp/ValidatorFactory", ValidatorFactory.class, factory),
                Validator.class, references.add("java:comp/Validator", Validator.class, validator));
        byType.forEach(
                (type, reference) -> application.names().publish("java:comp/" + type.getSimpleName(), type, reference));
    }

    @Override
    public Set<String> annotations() {
        return Set.of(Resource.class.getName());
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        Object reference = byType.get(point.type());
        return reference == null ? null : () -> reference;
    }
}
