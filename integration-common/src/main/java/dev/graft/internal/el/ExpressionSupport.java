package dev.graft.internal.el;

import jakarta.el.ELResolver;
import jakarta.el.ExpressionFactory;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.module.ExpressionLanguageSupport;

/** What Weld hands out from {@code BeanManager.getELResolver()} and {@code wrapExpressionFactory}. */
public final class ExpressionSupport implements ExpressionLanguageSupport {
    @Override
    public ELResolver createElResolver(BeanManagerImpl manager) {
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

    @Override
    public void cleanup() {}
}
