package dev.graft.tck.porting;

import jakarta.el.ELContext;
import jakarta.el.ExpressionFactory;
import jakarta.el.StandardELContext;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.el.ELAwareBeanManager;
import org.jboss.cdi.tck.spi.EL;

/** The server's own expression language, with Graft's resolver. */
public class TckEl implements EL {
    @Override
    public <T> T evaluateValueExpression(BeanManager manager, String expression, Class<T> type) {
        ELContext context = createELContext(manager);
        return factory(manager).createValueExpression(context, expression, type).getValue(context);
    }

    @Override
    public <T> T evaluateMethodExpression(
            BeanManager manager, String expression, Class<T> type, Class<?>[] parameters, Object[] arguments) {
        ELContext context = createELContext(manager);
        return type.cast(factory(manager)
                .createMethodExpression(context, expression, type, parameters)
                .invoke(context, arguments));
    }

    @Override
    public ELContext createELContext(BeanManager manager) {
        StandardELContext context = new StandardELContext(factory(manager));
        context.addELResolver(((ELAwareBeanManager) manager).getELResolver());
        return context;
    }

    private static ExpressionFactory factory(BeanManager manager) {
        return ((ELAwareBeanManager) manager).wrapExpressionFactory(ExpressionFactory.newInstance());
    }
}
