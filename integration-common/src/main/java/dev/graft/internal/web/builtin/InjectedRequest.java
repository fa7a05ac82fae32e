package dev.graft.internal.web.builtin;

import dev.graft.internal.context.ServletBeanTarget;
import dev.graft.internal.web.request.RequestStandIn;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.Serializable;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * The {@code HttpServletRequest} bean. It is a wrapper of the current request, because the servers dispatch nothing
 * else. It is stored as the proxy inside it.
 */
public final class InjectedRequest extends HttpServletRequestWrapper implements RequestStandIn, Serializable {
    private static final long serialVersionUID = 1L;

    private InjectedRequest(HttpServletRequest proxy) {
        super(proxy);
    }

    /** Wraps the proxy to the current request, and leaves any other object as it is. */
    public static Object inPlaceOf(Object object) {
        return isProxy(object) ? new InjectedRequest((HttpServletRequest) object) : object;
    }

    private static boolean isProxy(Object object) {
        return object instanceof Proxy
                && object instanceof HttpServletRequest
                && Proxy.getInvocationHandler(object) instanceof ServletBeanTarget;
    }

    private RequestState state() {
        return ((ServletBeanTarget) Proxy.getInvocationHandler(super.getRequest())).request();
    }

    @Override
    public ServletRequest getRequest() {
        return state().request();
    }

    /** Tomcat slips its own wrapper in here during a dispatch. This object serves other users meanwhile. */
    @Override
    public void setRequest(ServletRequest request) {
        state().use((HttpServletRequest) request);
    }

    @Override
    public boolean isWrapperFor(ServletRequest wrapped) {
        return new ServletRequestWrapper(getRequest()).isWrapperFor(wrapped);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return new ServletRequestWrapper(getRequest()).isWrapperFor(type);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || super.getRequest().equals(other);
    }

    @Override
    public int hashCode() {
        return super.getRequest().hashCode();
    }

    @Override
    public String toString() {
        return super.getRequest().toString();
    }

    private Object writeReplace() {
        return super.getRequest();
    }
}
