package dev.graft.internal.el;

import dev.graft.internal.weld.ElIntegration;
import jakarta.el.ELResolver;
import jakarta.el.ExpressionFactory;
import org.jboss.weld.manager.api.WeldManager;

/** Named beans for the Expression Language, and an end for the dependent objects of each evaluation. */
public final class ExpressionSupport extends ElIntegration {
    @Override
    protected ELResolver resolverOf(WeldManager manager) {
        return new NamedBeanResolver(manager);
    }

    /** The implementations of Tomcat, Jetty and GlassFish tell the {@code ELContext} where an evaluation ends. */
    @Override
    public ExpressionFactory wrapExpressionFactory(ExpressionFactory factory) {
        boolean tells = factory.getClass()
                .getName()
                .matches("(org\\.apache\\.el|org\\.glassfish\\.expressly|com\\.sun\\.el)\\..*");
        return tells || factory instanceof BoundedExpressions ? factory : new BoundedExpressions(factory);
    }
}
