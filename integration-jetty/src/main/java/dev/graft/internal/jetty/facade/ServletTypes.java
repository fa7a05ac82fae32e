package dev.graft.internal.jetty.facade;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.util.Collection;
import java.util.EventListener;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Mirror mirrors} of Jetty's contexts, holders and sessions. */
public final class ServletTypes {
    private ServletTypes() {}

    public interface LifeCycle extends Mirror {
        boolean addEventListener(EventListener listener);

        boolean removeEventListener(EventListener listener);
    }

    public interface ContainerLifeCycle extends LifeCycle {
        boolean addBean(Object bean);

        boolean removeBean(Object bean);
    }

    public interface ServletContextApi extends Mirror {
        ServletContextHandler getContextHandler();
    }

    public interface ServletContextHandler extends ContainerLifeCycle {
        Server getServer();

        String getContextPath();

        @Nullable
        ClassLoader getClassLoader();

        ServletContext getServletContext();

        @Nullable
        Object getAttribute(String name);

        ServletHandler getServletHandler();

        @Nullable
        SessionHandler getSessionHandler();

        SecurityTypes.@Nullable SecurityHandler getSecurityHandler();

        ObjectFactory getObjectFactory();

        List<String> getWelcomeFiles();

        boolean isStarted();

        boolean isAvailable();
    }

    public interface WebAppContext extends ServletContextHandler {
        @Nullable
        String getWar();

        MetaData getMetaData();

        /** It got this name in 12.0.9. */
        @Mirror.Calls({"getHiddenClassMatcher", "getServerClassMatcher"})
        HiddenClasses getHiddenClassMatcher();
    }

    public interface WebAppClassLoader extends Mirror {
        Object getContext();
    }

    /** Jetty's matcher of class names. */
    public interface HiddenClasses extends Mirror {
        boolean add(String pattern);

        boolean remove(String pattern);
    }

    public interface MetaData extends Mirror {
        @Nullable
        Object getWebDescriptor();

        Map<?, ?> getNamedFragmentDescriptors();

        @Nullable
        Object getOrdering();
    }

    public interface Server extends Mirror {
        List<Object> getConnectors();
    }

    public interface ServerConnector extends Mirror {
        int getPort();

        int getLocalPort();

        List<String> getProtocols();
    }

    public interface ServletHandler extends LifeCycle {
        List<ServletHolder> getServlets();

        ServletHolder getServlet(String name);

        List<FilterHolder> getFilters();

        FilterHolder getFilter(String name);

        void removeFilterHolder(FilterHolder holder);

        List<FilterMapping> getFilterMappings();

        void removeFilterMapping(FilterMapping mapping);

        List<ListenerHolder> getListeners();

        void setListeners(List<ListenerHolder> holders);

        ListenerHolder newListenerHolder(Source source);
    }

    public interface BaseHolder extends LifeCycle {
        @Nullable
        String getClassName();

        @Nullable
        Class<?> getHeldClass();

        void setHeldClass(Class<?> type);

        /** Whether the application has registered an object, and not a class. */
        boolean isInstance();

        Source getSource();
    }

    public interface Source extends Mirror {
        String getOrigin();
    }

    public interface ListenerHolder extends BaseHolder {
        EventListener getListener();

        void setListener(EventListener listener);
    }

    public interface FilterHolder extends BaseHolder {
        String getName();

        Filter getFilter();
    }

    public interface ServletHolder extends BaseHolder {
        String getName();

        boolean isAsyncSupported();

        void setServlet(Servlet servlet);

        void setInitOrder(int order);

        Map<String, String> getRoleLinks();

        void setUserRoleLink(String name, String role);

        Registration getRegistration();
    }

    public interface Registration extends Mirror {
        @Nullable
        MultipartConfigElement getMultipartConfigElement();

        void setMultipartConfig(MultipartConfigElement config);
    }

    /** What a holder puts around its servlet or its filter. */
    public interface Wrapper extends Mirror {
        Object getWrapped();
    }

    public interface FilterMapping extends Mirror {
        String getFilterName();

        List<String> getPathSpecs();

        List<String> getServletNames();

        boolean appliesTo(DispatcherType dispatch);
    }

    /** A context's {@link DecoratedObjectFactory}. */
    public interface ObjectFactory extends Mirror {
        List<Decorator> getDecorators();

        void setDecorators(List<Decorator> decorators);
    }

    /** The static methods, which keep the holder for which a thread is creating a component. */
    public interface DecoratedObjectFactory extends Mirror {
        @Nullable
        BaseHolder getAssociatedInfo();

        void associateInfo(BaseHolder holder);

        void disassociateInfo();
    }

    public interface Decorator extends Mirror {
        Object decorate(Object component);

        void destroy(Object component);
    }

    /** It reads a component's annotations. */
    public interface AnnotationDecorator extends Decorator {}

    /** It injects resources, and calls the lifecycle methods. */
    public interface PlusDecorator extends Decorator {}

    public interface InjectionCollection extends Mirror {
        void inject(Object component);
    }

    /** Its maps lead from the name of a class to its {@link LifeCycleCallback}s. */
    public interface LifeCycleCallbackCollection extends Mirror {
        Map<String, Collection<Object>> getPostConstructCallbackMap();

        Map<String, Collection<Object>> getPreDestroyCallbackMap();
    }

    public interface LifeCycleCallback extends Mirror {
        String getMethodName();
    }

    public interface SessionHandler extends LifeCycle {
        @Nullable
        SessionCache getSessionCache();
    }

    public interface SessionCache extends Mirror {
        boolean isFlushOnResponseCommit();

        int getEvictionPolicy();

        void setEvictionPolicy(int policy);

        @Nullable
        Object getSessionDataStore();
    }

    public interface AbstractSessionDataStore extends Mirror {
        int getSavePeriodSec();
    }
}
