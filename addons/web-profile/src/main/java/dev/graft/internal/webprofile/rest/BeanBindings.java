package dev.graft.internal.webprofile.rest;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.weld.JavaTypes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.core.Configuration;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.glassfish.hk2.api.ClassAnalyzer;
import org.glassfish.hk2.api.DescriptorType;
import org.glassfish.hk2.api.DescriptorVisibility;
import org.glassfish.hk2.api.Injectee;
import org.glassfish.hk2.api.JustInTimeInjectionResolver;
import org.glassfish.hk2.api.PerLookup;
import org.glassfish.hk2.api.ServiceHandle;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.hk2.utilities.AbstractActiveDescriptor;
import org.glassfish.hk2.utilities.ServiceLocatorUtilities;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.jspecify.annotations.Nullable;

/**
 * Has HK2 ask CDI for whatever it has no service for. Jersey's own extension binds only the classes that an {@code Application}
 * lists, and so no sub-resource, no parameter bean and nothing that a feature injects.
 */
final class BeanBindings implements JustInTimeInjectionResolver {
    private final ServiceLocator hk2;
    private final RestBeans beans;
    private final UndoSteps atStop = new UndoSteps("Destroying a provider of REST");

    BeanBindings(BeanManager manager, InjectionManager jersey) {
        this.hk2 = jersey.getInstance(ServiceLocator.class);
        this.beans = new RestBeans(manager, jersey);
    }

    void install(Configuration application) {
        ServiceLocatorUtilities.addOneConstant(
                hk2,
                new MembersOfRest(hk2.getService(ClassAnalyzer.class, ClassAnalyzer.DEFAULT_IMPLEMENTATION_NAME)),
                MembersOfRest.NAME,
                ClassAnalyzer.class);
        ServiceLocatorUtilities.addOneConstant(hk2, this, null, JustInTimeInjectionResolver.class);
        // As a plain service, it runs after the application's own features.
        ServiceLocatorUtilities.addOneConstant(
                hk2, new DynamicProviders(beans, atStop::push, new ConcurrentHashMap<>()), null, DynamicFeature.class);
        for (Class<?> type : application.getClasses()) {
            // Jersey's extension makes these too, but never destroys one that is @Dependent.
            if (type.isAnnotationPresent(jakarta.ws.rs.Path.class)
                    && RestBeans.isOfRequest(type)
                    && beans.isDependent(type)) {
                bind(type, Set.of(), requireNonNull(beans.of(type)), 1);
            }
        }
    }

    void stop() {
        atStop.run();
    }

    @Override
    public boolean justInTimeResolution(Injectee wanted) {
        Type type = wanted.getRequiredType();
        RestBeans.Maker maker = wanted.getParent() != null
                ? beans.of(type, wanted.getRequiredQualifiers())
                : type instanceof Class<?> plain
                                && wanted.getRequiredQualifiers().isEmpty()
                        ? beans.of(plain)
                        : null;
        if (maker != null) {
            bind(type, wanted.getRequiredQualifiers(), maker, 0);
        }
        return maker != null;
    }

    private void bind(Type type, Set<Annotation> qualifiers, RestBeans.Maker maker, int rank) {
        boolean ofRequest = RestBeans.isOfRequest(JavaTypes.raw(type));
        ServiceLocatorUtilities.addOneDescriptor(
                hk2,
                new Binding(type, qualifiers, rank, () -> maker.make(ofRequest ? untilEndOfRequest() : step -> {})),
                false);
    }

    private Consumer<Runnable> untilEndOfRequest() {
        UndoSteps steps = new UndoSteps("Destroying a resource of REST");
        // Jersey's own end of a request comes before that of a stream of events.
        RequestState request = RequestState.ofThread();
        if (request != null) {
            request.onDestroy(steps::run);
        }
        return steps::push;
    }

    /** HK2 neither injects nor destroys what this makes. */
    private static final class Binding extends AbstractActiveDescriptor<Object> {
        private final Type type;
        private final Supplier<Object> maker;

        Binding(Type type, Set<Annotation> qualifiers, int rank, Supplier<Object> maker) {
            super(
                    Set.of(type),
                    PerLookup.class,
                    nameAmong(qualifiers),
                    qualifiers,
                    DescriptorType.CLASS,
                    DescriptorVisibility.NORMAL,
                    rank,
                    null,
                    null,
                    null,
                    Map.of());
            this.type = type;
            this.maker = maker;
            setImplementation(JavaTypes.raw(type).getName());
        }

        private static @Nullable String nameAmong(Set<Annotation> qualifiers) {
            return qualifiers.stream()
                    .filter(jakarta.inject.Named.class::isInstance)
                    .map(each -> ((jakarta.inject.Named) each).value())
                    .findAny()
                    .orElse(null);
        }

        @Override
        public Class<?> getImplementationClass() {
            return JavaTypes.raw(type);
        }

        @Override
        public Type getImplementationType() {
            return type;
        }

        @Override
        public Object create(ServiceHandle<?> root) {
            return maker.get();
        }
    }
}
