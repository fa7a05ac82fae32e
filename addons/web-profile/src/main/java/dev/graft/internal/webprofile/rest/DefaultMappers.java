package dev.graft.internal.webprofile.rest;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletContext;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ValidationException;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.hk2.utilities.ServiceLocatorUtilities;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.internal.util.ReflectionHelper;
import org.glassfish.jersey.server.ServerProperties;
import org.glassfish.jersey.server.spi.ComponentProvider;
import org.jspecify.annotations.Nullable;

/** Adds the exception mappers that an {@code Application} lacks. Jersey calls it when all providers are known, those of features included. */
public final class DefaultMappers implements ComponentProvider {
    /** The launcher sets this parameter in a packaged program. */
    private static final String TERSE = "dev.graft.internal.terseErrors";

    private @Nullable InjectionManager jersey;

    @Override
    public void initialize(InjectionManager manager) {
        jersey = manager;
    }

    @Override
    public boolean bind(Class<?> component, Set<Class<?>> contracts) {
        return false;
    }

    @Override
    public void done() {
        InjectionManager manager = requireNonNull(jersey);
        Configuration application = manager.getInstance(Configuration.class);
        Set<Class<?>> mapped = Stream.concat(
                        application.getClasses().stream(),
                        application.getInstances().stream().map(Object::getClass))
                .filter(ExceptionMapper.class::isAssignableFrom)
                .flatMap(DefaultMappers::exceptionsOf)
                .collect(Collectors.toSet());
        if (!mapped.contains(Throwable.class)) {
            ServletContext context = manager.getInstance(ServletContext.class);
            add(new DefaultMapper(context != null && context.getInitParameter(TERSE) != null), manager);
        }
        if (!mapped.contains(ValidationException.class)
                && !mapped.contains(ConstraintViolationException.class)
                && application.getProperty(ServerProperties.BV_SEND_ERROR_IN_RESPONSE) == null) {
            add(new ViolationMapper(manager), manager);
        }
    }

    private static void add(ExceptionMapper<?> mapper, InjectionManager manager) {
        ServiceLocatorUtilities.addOneConstant(
                manager.getInstance(ServiceLocator.class), mapper, null, ExceptionMapper.class);
    }

    private static Stream<Class<?>> exceptionsOf(Class<?> mapper) {
        return Stream.ofNullable(ReflectionHelper.getParameterizedClassArguments(
                        ReflectionHelper.getClass(mapper, ExceptionMapper.class)))
                .flatMap(Arrays::stream);
    }
}
