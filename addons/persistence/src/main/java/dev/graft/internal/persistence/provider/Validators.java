package dev.graft.internal.persistence.provider;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Unmanaged;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.validation.Configuration;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has a provider validate with constraint validators that are injected. It needs the API of Bean Validation. */
public final class Validators {
    private Validators() {}

    /**
     * The application's {@code ValidatorFactory} bean, or else a factory of Graft's. Null if none can be built, which
     * is for the JPA provider to report or to pass over. {@code onClose} is given what ends the factory.
     */
    public static @Nullable Object factory(BeanManager manager, Consumer<Runnable> onClose) {
        Bean<?> bean = manager.resolve(manager.getBeans(ValidatorFactory.class));
        if (bean != null) {
            CreationalContext<?> creation = manager.createCreationalContext(bean);
            onClose.accept(creation::release);
            return manager.getReference(bean, ValidatorFactory.class, creation);
        }
        try {
            Configuration<?> configuration = Validation.byDefaultProvider().configure();
            if (configuration.getBootstrapConfiguration().getConstraintValidatorFactoryClassName() == null) {
                configuration.constraintValidatorFactory(
                        new Injecting(manager, configuration.getDefaultConstraintValidatorFactory()));
            }
            ValidatorFactory factory = configuration.buildValidatorFactory();
            onClose.accept(factory::close);
            return factory;
        } catch (ValidationException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "There is no ValidatorFactory", e);
            return null;
        }
    }

    private static final class Injecting implements ConstraintValidatorFactory {
        private final BeanManager manager;
        private final ConstraintValidatorFactory plain;
        private final Map<Object, Unmanaged.UnmanagedInstance<?>> injected =
                Collections.synchronizedMap(new IdentityHashMap<>());

        Injecting(BeanManager manager, ConstraintValidatorFactory plain) {
            this.manager = manager;
            this.plain = plain;
        }

        @Override
        public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
            AnnotatedType<T> annotated = manager.createAnnotatedType(type);
            if (Stream.of(annotated.getConstructors(), annotated.getFields(), annotated.getMethods())
                    .flatMap(members -> members.stream())
                    .noneMatch(member -> member.isAnnotationPresent(Inject.class)
                            || member.getAnnotations().stream().anyMatch(Injecting::asksForAResource))) {
                return plain.getInstance(type);
            }
            Unmanaged.UnmanagedInstance<T> made = new Unmanaged<>(manager, type)
                    .newInstance()
                    .produce()
                    .inject()
                    .postConstruct();
            injected.put(made.get(), made);
            return made.get();
        }

        private static boolean asksForAResource(Annotation annotation) {
            return annotation instanceof Resource
                    || annotation instanceof PersistenceContext
                    || annotation instanceof PersistenceUnit;
        }

        @Override
        public void releaseInstance(ConstraintValidator<?, ?> validator) {
            Unmanaged.UnmanagedInstance<?> made = injected.remove(validator);
            if (made == null) {
                plain.releaseInstance(validator);
            } else {
                made.preDestroy().dispose();
            }
        }
    }
}
