package dev.graft.internal.persistence.transaction;

import dev.graft.internal.state.BeanStore;
import dev.graft.internal.weld.CreationalContexts;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.transaction.TransactionScoped;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/** The context of {@code @TransactionScoped}. */
public record TransactionContext(Transactions transactions) implements AlterableContext {
    @Override
    public Class<? extends Annotation> getScope() {
        return TransactionScoped.class;
    }

    @Override
    public boolean isActive() {
        return transactions.inScope() != null;
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual) {
        return beans().find(CreationalContexts.unwrap(contextual));
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual, @Nullable CreationalContext<T> creation) {
        return creation == null ? get(contextual) : beans().obtain(CreationalContexts.unwrap(contextual), creation);
    }

    @Override
    public void destroy(Contextual<?> contextual) {
        beans().destroyIf(CreationalContexts.unwrap(contextual)::equals);
    }

    private BeanStore beans() {
        TransactionState state = transactions.inScope();
        if (state == null) {
            throw new ContextNotActiveException(
                    "This thread has no transaction. Annotate the calling method with @Transactional.");
        }
        return state.beans();
    }
}
