package dev.graft.internal.ejb;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.addon.EndpointBeans;
import dev.graft.internal.addon.EnterpriseBeans;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.internal.ejb.bean.SessionBeanServices;
import dev.graft.internal.ejb.call.AsyncCalls;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.DeploymentProblems;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.ejb.model.ExceptionRules;
import dev.graft.internal.ejb.names.BeanResources;
import dev.graft.internal.ejb.names.DeclaredEntries;
import dev.graft.internal.ejb.names.EjbReferences;
import dev.graft.internal.ejb.names.Environment;
import dev.graft.internal.ejb.timer.Timers;
import dev.graft.internal.persistence.PersistenceServices;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.weld.WeldContainers;
import dev.graft.internal.weld.ejb.ResourceInjector;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.ProblemException;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import jakarta.enterprise.inject.spi.BeanManager;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jboss.weld.ejb.spi.EjbServices;
import org.jboss.weld.injection.spi.EjbInjectionServices;
import org.jboss.weld.security.spi.SecurityServices;
import org.jspecify.annotations.Nullable;

/** Starts and stops an application's session beans and timers. */
public final class EjbAddon implements BundledAddon {
    private final DeploymentProblems findings = new DeploymentProblems();
    private @Nullable Prepared prepared;

    @Override
    public String name() {
        return "graft-ejb";
    }

    @Override
    public Set<String> comesAfter() {
        return Set.of("graft-persistence");
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                SessionBeanServices.ACCESS_TIMEOUT,
                AsyncCalls.THREADS,
                AsyncCalls.QUEUE,
                Timers.THREADS,
                Timers.DATA_SOURCE);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name(), "weld-ejb");
    }

    @Override
    public Set<String> beanDefiningAnnotations() {
        return EjbModule.ANNOTATIONS;
    }

    @Override
    public void prepare(StartingApplication starting) throws IOException {
        ApplicationSetup application = ApplicationSetup.of(starting);
        requireBesideWeld();
        ClassLoader loader = application.loader();
        ApplicationServices registry = application.services();
        PersistenceServices persistence = registry.get(PersistenceServices.class);
        Callers callers = registry.get(Callers.class);
        EjbModule module = new EjbModule(application, findings);
        callers.declareRoles(module.roles());
        SessionBeanServices services = new SessionBeanServices(
                loader,
                registry.get(ApplicationStates.class),
                callers,
                persistence.transactions(),
                new AsyncCalls(application.settings(), loader, callers),
                new ExceptionRules(module.jar(), loader),
                TimeUnit.MILLISECONDS.toNanos(application.settings().number(SessionBeanServices.ACCESS_TIMEOUT)));

        EjbExtension extension = new EjbExtension(module.beans());
        RunningSessionBeans components = new RunningSessionBeans(services);
        registry.add(RunningSessionBeans.class, components);
        AtomicReference<ResourceInjector> injector = new AtomicReference<>();
        Supplier<BeanManager> manager = application.manager();
        findings.orFail(() -> Problems.collect(
                module.beans(),
                bean -> components.add(
                        bean,
                        () -> blueprint(bean, extension, manager.get(), requireNonNull(injector.get()), loader))));
        Timers timers = new Timers(application, services, components, module, findings);
        extension.follow(timers, components);

        Environment environment = new Environment(application.names(), module.name(), components, findings);
        injector.set(new BeanResources(
                environment,
                new DeclaredEntries(module, environment, loader, findings),
                persistence.units(),
                registry,
                manager,
                findings));
        EjbReferences references = new EjbReferences(module, environment, persistence.units(), findings);
        persistence.units().leaveExtendedContexts();
        persistence.transactions().userTransaction().afterBegin(() -> joinExtendedContexts(persistence.transactions()));

        WeldServices forWeld = new WeldServices(components, callers);
        registry.add(EnterpriseBeans.class, new EnterpriseBeans(List.copyOf(module.beansOfCdi())));
        registry.add(EjbServices.class, forWeld);
        registry.add(EndpointBeans.class, SocketEndpoints.among(components));
        registry.add(SecurityServices.class, forWeld);
        registry.add(EjbInjectionServices.class, references);
        application.addExtension(extension);
        application.provide(references);
        SessionBeanOverview overview = new SessionBeanOverview(module, components, environment);
        application.show(new ConsolePage("ejb", "Session beans", () -> List.of(overview.table(), timers.table())));
        prepared = new Prepared(overview, timers, extension, services.async());
        // For a start that fails before this add-on's, when an extension has called a bean.
        application.onStop(services.async()::stop);
    }

    private static void requireBesideWeld() {
        if (!WeldContainers.seesEjbModule()) {
            throw new ProblemException(
                    "graft-ejb",
                    "Weld cannot see weld-ejb, which is missing or has another class loader.",
                    "Put graft-servlet, graft-ejb and its dependencies in WEB-INF/lib.");
        }
    }

    private static <T> SessionBeanFactory<T> blueprint(
            BeanDefinition<T> bean,
            EjbExtension extension,
            BeanManager manager,
            ResourceInjector injector,
            ClassLoader loader) {
        return new SessionBeanFactory<>(bean, extension.beanOf(bean), manager, injector, loader);
    }

    private static void joinExtendedContexts(Transactions transactions) {
        Call call = Call.current();
        if (call != null && call.hasInstance()) {
            call.instance().join(transactions);
        }
    }

    @Override
    public Runnable start(RunningApplication running) {
        ApplicationModel application = ApplicationModel.of(running);
        Prepared parts = requireNonNull(prepared);
        RunningSessionBeans components = parts.overview().components();
        // One that an extension has disabled may lack what it injects, and does no harm until it is called.
        components.all().stream()
                .filter(each -> parts.overview().module().isWanted(each.definition()))
                .filter(each -> parts.extension().beanOf(each.definition()) != null
                        || !parts.overview().module().beansOfCdi().contains(each.definition()))
                .forEach(each -> findings.note(each::link));
        parts.overview().environment().complete();
        findings.report();
        new BeanAccess(application.access()).claim(parts.overview().module());
        parts.overview().log();

        return components::stop;
    }

    @Override
    public Runnable begin() {
        Prepared parts = requireNonNull(prepared);
        RunningSessionBeans components = parts.overview().components();
        Runnable end = () -> {
            parts.timers().stop();
            components.stop();
        };
        try {
            parts.timers().declare();
            components.start(parts.overview().module()::isWanted);
        } catch (RuntimeException | Error e) {
            end.run();
            throw e;
        }
        return end;
    }

    @Override
    public void hostStarted() {
        requireNonNull(prepared).timers().hostStarted();
    }

    @Override
    public BooleanSupplier drain() {
        BooleanSupplier timeouts = requireNonNull(prepared).timers().drain();
        BooleanSupplier calls = prepared.async().drain();
        return () -> timeouts.getAsBoolean() && calls.getAsBoolean();
    }

    private record Prepared(SessionBeanOverview overview, Timers timers, EjbExtension extension, AsyncCalls async) {}
}
