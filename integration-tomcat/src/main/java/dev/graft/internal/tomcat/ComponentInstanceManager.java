package dev.graft.internal.tomcat;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.web.access.RunAsServlets;
import jakarta.servlet.Servlet;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import javax.naming.NamingException;
import org.apache.tomcat.InstanceManager;

/** Hands the components that use CDI to Graft, and all others to Tomcat's own instance manager. */
record ComponentInstanceManager(
        InstanceManager tomcat, ComponentInjector components, RunAsServlets runAs, TomcatInjection injection)
        implements InstanceManager {

    @Override
    public Object newInstance(Class<?> type)
            throws IllegalAccessException, InvocationTargetException, NamingException, InstantiationException,
                    NoSuchMethodException {
        return components.manages(type) ? components.create(type) : tomcat.newInstance(type);
    }

    @Override
    public Object newInstance(String className)
            throws IllegalAccessException, InvocationTargetException, NamingException, InstantiationException,
                    ClassNotFoundException, NoSuchMethodException {
        Class<?> type = injection.load(className);
        Object made = components.manages(type) ? components.create(type) : tomcat.newInstance(className);
        return runAs.isNeededFor(made) ? runAs.wrap((Servlet) made) : made;
    }

    @Override
    public Object newInstance(String className, ClassLoader loader)
            throws IllegalAccessException, InvocationTargetException, NamingException, InstantiationException,
                    ClassNotFoundException, NoSuchMethodException {
        Class<?> type = loader.loadClass(className);
        return components.manages(type) ? components.create(type) : tomcat.newInstance(className, loader);
    }

    @Override
    public void newInstance(Object instance) throws IllegalAccessException, InvocationTargetException, NamingException {
        if (!components.adopt(instance)) {
            tomcat.newInstance(instance);
        }
    }

    @Override
    public void destroyInstance(Object held) throws IllegalAccessException, InvocationTargetException {
        Object instance = RunAsServlets.unwrap(held);
        if (!components.destroy(encoderIn(instance))) {
            tomcat.destroyInstance(instance);
        }
    }

    /** Older releases hand over their own record of a WebSocket encoder in its place. */
    private static Object encoderIn(Object instance) throws IllegalAccessException, InvocationTargetException {
        if (!instance.getClass()
                .getName()
                .equals("org.apache.tomcat.websocket.WsRemoteEndpointImplBase$EncoderEntry")) {
            return instance;
        }
        try {
            Method getter = instance.getClass().getDeclaredMethod("getEncoder");
            getter.setAccessible(true);
            return getter.invoke(instance);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void backgroundProcess() {
        tomcat.backgroundProcess();
    }
}
