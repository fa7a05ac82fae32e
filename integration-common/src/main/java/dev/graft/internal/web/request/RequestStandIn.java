package dev.graft.internal.web.request;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import java.lang.reflect.Proxy;

/** Marks an object that stands for whichever request is current: a request, or the handler of a proxy. */
public interface RequestStandIn {
    /** Whether a request is a stand-in, or wraps one. */
    static boolean isIn(ServletRequest request) {
        ServletRequest layer = request;
        while (!(layer instanceof RequestStandIn) && layer instanceof ServletRequestWrapper wrapper) {
            layer = wrapper.getRequest();
        }
        return layer instanceof RequestStandIn
                || (layer instanceof Proxy && Proxy.getInvocationHandler(layer) instanceof RequestStandIn);
    }
}
