package dev.graft.internal.weld;

import jakarta.el.ELResolver;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.module.ExpressionLanguageSupport;

/** What Weld hands out from {@code BeanManager.getELResolver()} and {@code wrapExpressionFactory}. */
public abstract class ElIntegration implements ExpressionLanguageSupport {
    protected abstract ELResolver resolverOf(WeldManager manager);

    public final void installIn(ServiceRegistry services) {
        services.add(ExpressionLanguageSupport.class, this);
    }

    @Override
    public final ELResolver createElResolver(BeanManagerImpl manager) {
        return resolverOf(manager);
    }

    @Override
    public final void cleanup() {}
}
