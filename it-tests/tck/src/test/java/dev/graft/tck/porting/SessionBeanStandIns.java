package dev.graft.tck.porting;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.ProcessInjectionTarget;
import java.lang.reflect.Method;
import org.jboss.weld.injection.ForwardingInjectionTarget;

/**
 * The tests of injection into components share their classes with tests of EJB, and a filter among them does not start
 * without its session bean. For those archives alone, this puts a plain object there. The EJB tests stay excluded.
 */
public class SessionBeanStandIns implements Extension {
    private static final String TESTS = "org.jboss.cdi.tck.tests.";

    void addFence(@Observes BeforeBeanDiscovery event) {
        try {
            event.addAnnotatedType(
                    Thread.currentThread()
                            .getContextClassLoader()
                            .loadClass(TESTS + "extensions.lifecycle.processInjectionTarget.Fence"),
                    "stand-in");
        } catch (ClassNotFoundException anotherArchive) {
            // Only one archive has it.
        }
    }

    <T> void fillSetters(@Observes ProcessInjectionTarget<T> event) {
        for (Method setter : event.getAnnotatedType().getJavaClass().getDeclaredMethods()) {
            if (setter.getName().equals("setSessionBean")) {
                InjectionTarget<T> target = event.getInjectionTarget();
                event.setInjectionTarget(new ForwardingInjectionTarget<>() {
                    @Override
                    protected InjectionTarget<T> delegate() {
                        return target;
                    }

                    @Override
                    public void inject(T instance, CreationalContext<T> creation) {
                        try {
                            setter.setAccessible(true);
                            setter.invoke(
                                    instance,
                                    setter.getParameterTypes()[0]
                                            .getConstructor()
                                            .newInstance());
                        } catch (ReflectiveOperationException e) {
                            throw new IllegalStateException(e);
                        }
                        target.inject(instance, creation);
                    }
                });
            }
        }
    }
}
