package dev.graft.internal.weld.ejb;

import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.InterceptorRules;
import dev.graft.internal.interception.InterceptorChain;
import dev.graft.internal.loading.Invocations;
import dev.graft.internal.weld.shortcut.InterceptorStacks;
import dev.graft.internal.weld.shortcut.Shortcuts;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Consumer;
import org.jboss.weld.annotated.enhanced.EnhancedAnnotatedType;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.jboss.weld.construction.api.ConstructionHandle;
import org.jboss.weld.contexts.CreationalContextImpl;
import org.jboss.weld.exceptions.WeldException;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.BeanManagerLookupService;
import org.jboss.weld.resources.ClassTransformer;
import org.jboss.weld.util.Beans;
import org.jboss.weld.util.reflection.Reflections;
import org.jspecify.annotations.Nullable;

/**
 * How to make the instances of one bean, and the innermost step of each call to them.
 *
 * @param <T> its class
 */
public final class SessionBeanFactory<T> {
    private final @Nullable SessionBean<T> bean;
    private final BeanManagerImpl manager;
    private final InjectionTarget<T> target;
    private final SessionBeanInterceptors chains;
    private final ResourceInjector injector;
    private final Consumer<Object> resources;
    private final InterceptorChain<Call> construction;
    private final Class<T> type;
    private final String name;

    /** {@code ofCdi} is null if CDI does not have it, or has disabled it. It then has no decorators. */
    public SessionBeanFactory(
            BeanDefinition<T> definition,
            @Nullable Bean<T> ofCdi,
            BeanManager main,
            ResourceInjector injector,
            ClassLoader loader) {
        SessionBean<T> bean = (SessionBean<T>) ofCdi;
        this.bean = bean;
        this.name = definition.getEjbName();
        this.injector = injector;
        this.type = definition.getBeanClass();
        this.manager = bean != null
                ? bean.getBeanManager()
                : BeanManagerLookupService.lookupBeanManager(type, BeanManagerProxy.unwrap(main));
        AnnotatedType<T> annotated = bean != null ? bean.getAnnotated() : manager.createAnnotatedType(type);
        EnhancedAnnotatedType<T> enhanced =
                manager.getServices().get(ClassTransformer.class).getEnhancedAnnotatedType(annotated, manager.getId());
        this.target = bean != null
                ? bean.getProducer()
                : manager.createInjectionTargetBuilder(annotated)
                        .setResourceInjectionEnabled(false)
                        .setInterceptionEnabled(false)
                        .setDecorationEnabled(false)
                        .build();
        this.resources = injector.forBean(definition, annotated);
        this.chains = new SessionBeanInterceptors(
                new InterceptorRules(definition, annotated, loader), enhanced, manager, bean != null);
        this.construction =
                chains.construction(Beans.getBeanConstructorStrict(enhanced).getJavaMember(), call -> null);
    }

    /** An instance with nothing in it yet. */
    public BeanInstance newInstance() {
        return new BeanInstance(
                manager.createCreationalContext(bean), chains.interceptors().size());
    }

    /** The step that constructs and injects the call's instance. */
    public @Nullable Object construct(Call call) {
        BeanInstance instance = call.instance();
        CreationalContextImpl<T> creation = Reflections.cast(instance.creation());
        try {
            addInterceptors(instance);
            creation.setConstructorInterceptionSuppressed(true);
            if (!construction.links().isEmpty()) {
                creation.registerAroundConstructCallback(
                        (handle, constructor, parameters, data) -> intercepted(call, handle, parameters));
            }
            T made = target.produce(creation);
            instance.setTarget(made);
            resources.accept(made);
            injector.injectDeclared(name, made);
            target.inject(made, creation);
            return null;
        } finally {
            WeldLeftovers.clear();
        }
    }

    private T intercepted(Call call, ConstructionHandle<T> handle, Object[] parameters) throws Exception {
        call.setArguments(parameters);
        new InterceptorChain<Call>(
                        construction.member(), construction.bindings(), construction.links(), (inner, arguments) -> {
                            inner.instance().setTarget(handle.proceed(inner.arguments(), inner.contextData()));
                            return null;
                        })
                .run(call, parameters);
        Object made = call.instance().target();
        if (made == null) {
            throw new CreationException("An @AroundConstruct method of " + type.getName()
                    + " has not called proceed(), so there is no instance.");
        }
        return type.cast(made);
    }

    /** Makes those that the instance lacks. */
    public void addInterceptors(BeanInstance instance) {
        Object[] made = instance.interceptors();
        for (int i = 0; i < made.length; i++) {
            if (made[i] == null) {
                made[i] = chains.interceptors()
                        .get(i)
                        .getInterceptorFactory()
                        .create(Reflections.cast(instance.creation()), manager);
                injector.injectDeclared(name, made[i]);
            }
        }
    }

    /** The names under which an instance's interceptors are stored, in their order. */
    public List<String> interceptorNames() {
        return chains.interceptors().stream()
                .map(each -> each.getKey() instanceof Class<?> named
                        ? named.getName()
                        : each.getKey().toString())
                .toList();
    }

    /** The step that calls a business method or a time-out through its interceptors. */
    public Step around(InterceptionType event, Method method) {
        return stepOf(chains.around(event, method, plain(method)));
    }

    private static Step stepOf(InterceptorChain<Call> chain) {
        return call -> chain.run(call, call.arguments());
    }

    /** The step that calls a method with no interceptors. Decorators are part of the instance. */
    public static Step plain(Method method) {
        method.setAccessible(true);
        return call -> {
            Object on = call.instance().target();
            // Without this, Weld takes a call that comes back to a decorated singleton for one to itself.
            InterceptionDecorationContext.Stack stack = !(on instanceof ProxyObject)
                    ? null
                    : Shortcuts.ON
                            ? InterceptorStacks.startIfNotEmpty()
                            : InterceptionDecorationContext.startIfNotEmpty();
            try {
                return Invocations.invoke(method, on, call.arguments());
            } finally {
                if (stack != null) {
                    stack.end();
                }
            }
        };
    }

    /** The step for a lifecycle event. */
    public Lifecycle lifecycle(InterceptionType event) {
        // Extensions wrap the injection target, so it is that which calls the annotated methods.
        Consumer<T> ofWeld = event == InterceptionType.POST_CONSTRUCT
                ? target::postConstruct
                : event == InterceptionType.PRE_DESTROY ? target::preDestroy : null;
        List<Method> rest = ofWeld == null ? chains.ownMethods(event) : chains.declaredMethods(event);
        InterceptorChain<Call> chain = chains.lifecycle(event, call -> {
            T on = type.cast(call.instance().target());
            try {
                if (ofWeld != null) {
                    ofWeld.accept(on);
                }
            } catch (WeldException e) {
                throw e.getCause() instanceof InvocationTargetException wrapper ? Invocations.thrownBy(wrapper) : e;
            }
            for (Method method : rest) {
                Invocations.invoke(method, on);
            }
            return null;
        });
        return new Lifecycle(
                stepOf(chain), (Method) chain.member(), !chain.links().isEmpty());
    }

    /**
     * What happens at a lifecycle event.
     *
     * @param step calls the interceptors and the bean
     * @param method the bean's last method for it, or null
     * @param intercepted whether an interceptor has a method for it
     */
    public record Lifecycle(Step step, @Nullable Method method, boolean intercepted) {}
}
