package dev.graft.undertow;

import dev.graft.internal.undertow.PendingFactory;
import dev.graft.internal.undertow.ServletAnnotations;
import dev.graft.internal.web.filter.ConversationActivationFilter;
import dev.graft.internal.web.request.Requests;
import io.undertow.servlet.api.FilterInfo;
import io.undertow.servlet.api.HttpMethodSecurityInfo;
import io.undertow.servlet.api.ListenerInfo;
import io.undertow.servlet.api.SecurityInfo;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.api.ServletSecurityInfo;
import io.undertow.servlet.api.TransportGuaranteeType;
import jakarta.servlet.Filter;
import jakarta.servlet.HttpConstraintElement;
import jakarta.servlet.HttpMethodConstraintElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletSecurityElement;
import jakarta.servlet.annotation.ServletSecurity;
import java.util.EventListener;

/**
 * Describes components that have an {@code @Inject} constructor. Graft needs no code on Undertow, but Undertow's own
 * {@code Servlets.servlet}, {@code filter} and {@code listener} refuse a class without a default constructor.
 */
public final class GraftUndertow {
    private GraftUndertow() {}

    /**
     * Describes a servlet, with the {@code @ServletSecurity}, {@code @MultipartConfig} and {@code @RunAs} of its class.
     *
     * @param name the servlet's name
     * @param type its class
     * @return a description to map and to add to a deployment
     */
    public static ServletInfo servlet(String name, Class<? extends Servlet> type) {
        ServletInfo servlet = new ServletInfo(name, type, new PendingFactory<>(type));
        ServletSecurity security = type.getAnnotation(ServletSecurity.class);
        if (security != null) {
            servlet.setServletSecurityInfo(securityOf(new ServletSecurityElement(security)));
        }
        ServletAnnotations.apply(type, servlet);
        return servlet;
    }

    /**
     * Describes a filter.
     *
     * @param name the filter's name
     * @param type its class
     * @return a description to add to a deployment
     */
    public static FilterInfo filter(String name, Class<? extends Filter> type) {
        return new FilterInfo(name, type, new PendingFactory<>(type));
    }

    /**
     * Describes a listener.
     *
     * @param type its class
     * @return a description to add to a deployment
     */
    public static ListenerInfo listener(Class<? extends EventListener> type) {
        return new ListenerInfo(type, new PendingFactory<>(type));
    }

    /**
     * Describes the filter that CDI specifies under the name {@code CDI Conversation Filter}. Undertow refuses a mapping
     * for a filter that the deployment does not have yet.
     *
     * @return a description to add to a deployment that maps this filter
     */
    public static FilterInfo conversationFilter() {
        return new FilterInfo(Requests.CONVERSATION_FILTER, ConversationActivationFilter.class).setAsyncSupported(true);
    }

    private static ServletSecurityInfo securityOf(ServletSecurityElement element) {
        ServletSecurityInfo security = constrain(new ServletSecurityInfo(), element);
        for (HttpMethodConstraintElement method : element.getHttpMethodConstraints()) {
            security.addHttpMethodSecurityInfo(
                    constrain(new HttpMethodSecurityInfo(), method).setMethod(method.getMethodName()));
        }
        return security;
    }

    private static <T extends SecurityInfo<T>> T constrain(T security, HttpConstraintElement constraint) {
        boolean deny = constraint.getEmptyRoleSemantic() == ServletSecurity.EmptyRoleSemantic.DENY;
        boolean confidential = constraint.getTransportGuarantee() == ServletSecurity.TransportGuarantee.CONFIDENTIAL;
        security.setEmptyRoleSemantic(
                deny ? SecurityInfo.EmptyRoleSemantic.DENY : SecurityInfo.EmptyRoleSemantic.PERMIT);
        security.setTransportGuaranteeType(
                confidential ? TransportGuaranteeType.CONFIDENTIAL : TransportGuaranteeType.NONE);
        security.addRolesAllowed(constraint.getRolesAllowed());
        return security;
    }
}
