package dev.graft.internal.web.builtin;

import dev.graft.internal.context.HttpContextView;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.BuiltInBeans;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Set;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.context.RequestContext;
import org.jboss.weld.context.SessionContext;
import org.jboss.weld.context.http.HttpConversationContext;
import org.jboss.weld.context.http.HttpLiteral;
import org.jboss.weld.context.http.HttpRequestContext;
import org.jboss.weld.context.http.HttpSessionContext;
import org.jboss.weld.manager.api.WeldManager;

/**
 * The beans of Weld Servlet's context types. Each view has two, so that its supertype needs {@code @Http}: without a
 * qualifier, that stays the bean of Weld's bound context.
 */
public final class HttpContextBeans {
    private static final Set<Annotation> HTTP = Set.of(HttpLiteral.INSTANCE, Any.Literal.INSTANCE);
    private static final Set<Annotation> DEFAULT_TOO =
            Set.of(HttpLiteral.INSTANCE, Any.Literal.INSTANCE, Default.Literal.INSTANCE);

    private HttpContextBeans() {}

    public static List<Bean<?>> of(WeldManager manager) {
        HttpRequestContext request = new HttpContextView.OfRequest(BeanManagers.containerId(manager));
        HttpSessionContext session = new HttpContextView.OfSession(BeanManagers.containerId(manager));
        HttpConversationContext conversation = new HttpContextView.OfConversation(BeanManagers.containerId(manager));
        return List.of(
                BuiltInBeans.ofHttpContext(manager, HttpRequestContext.class, DEFAULT_TOO, request),
                BuiltInBeans.ofHttpContext(manager, RequestContext.class, HTTP, request),
                BuiltInBeans.ofHttpContext(manager, HttpSessionContext.class, DEFAULT_TOO, session),
                BuiltInBeans.ofHttpContext(manager, SessionContext.class, HTTP, session),
                BuiltInBeans.ofHttpContext(manager, HttpConversationContext.class, DEFAULT_TOO, conversation),
                BuiltInBeans.ofHttpContext(manager, ConversationContext.class, HTTP, conversation));
    }
}
