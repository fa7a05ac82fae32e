package dev.graft.internal.web.builtin;

import dev.graft.internal.context.HttpContextView;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import org.jboss.weld.bean.BeanIdentifiers;
import org.jboss.weld.bean.StringBeanIdentifier;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.context.RequestContext;
import org.jboss.weld.context.SessionContext;
import org.jboss.weld.context.http.HttpConversationContext;
import org.jboss.weld.context.http.HttpLiteral;
import org.jboss.weld.context.http.HttpRequestContext;
import org.jboss.weld.context.http.HttpSessionContext;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * The beans of Weld Servlet's context types. Each view has two, so that its supertype needs {@code @Http}: without a
 * qualifier, that stays the bean of Weld's bound context.
 */
public final class HttpContextBeans {
    private static final Set<Annotation> HTTP = Set.of(HttpLiteral.INSTANCE, Any.Literal.INSTANCE);
    private static final Set<Annotation> DEFAULT_TOO =
            Set.of(HttpLiteral.INSTANCE, Any.Literal.INSTANCE, Default.Literal.INSTANCE);

    private HttpContextBeans() {}

    public static List<AbstractBuiltInBean<?>> of(BeanManagerImpl manager) {
        HttpRequestContext request = new HttpContextView.OfRequest(manager.getContextId());
        HttpSessionContext session = new HttpContextView.OfSession(manager.getContextId());
        HttpConversationContext conversation = new HttpContextView.OfConversation(manager.getContextId());
        return List.of(
                new View<>(manager, HttpRequestContext.class, DEFAULT_TOO, request),
                new View<>(manager, RequestContext.class, HTTP, request),
                new View<>(manager, HttpSessionContext.class, DEFAULT_TOO, session),
                new View<>(manager, SessionContext.class, HTTP, session),
                new View<>(manager, HttpConversationContext.class, DEFAULT_TOO, conversation),
                new View<>(manager, ConversationContext.class, HTTP, conversation));
    }

    private static final class View<T> extends AbstractBuiltInBean<T> {
        private final Set<Annotation> qualifiers;
        private final T view;

        View(BeanManagerImpl manager, Class<T> type, Set<Annotation> qualifiers, T view) {
            super(new StringBeanIdentifier(BeanIdentifiers.forBuiltInBean(manager, type, "http")), manager, type);
            this.qualifiers = qualifiers;
            this.view = view;
        }

        @Override
        public Set<Type> getTypes() {
            return Set.of(getType(), Object.class);
        }

        @Override
        public Set<Annotation> getQualifiers() {
            return qualifiers;
        }

        @Override
        public T create(CreationalContext<T> creation) {
            return view;
        }

        @Override
        public String toString() {
            return "Built-in bean @Http " + getType().getName();
        }
    }
}
