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

    /** There is nothing to wrap: the resolver hears of the end of an evaluation from the {@code ELContext}. */
    @Override
    public ExpressionFactory wrapExpressionFactory(ExpressionFactory factory) {
        return factory;
    }

    @Override
    public void cleanup() {}
}
