package dev.graft.internal.faces;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.weld.boot.ScopeContexts;
import jakarta.faces.application.ViewHandler;
import jakarta.faces.application.ViewHandlerWrapper;
import jakarta.faces.context.FacesContext;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.jboss.weld.manager.api.WeldManager;

/** Carries a long-running conversation over forms and redirects. A plain link leaves it, as the CDI specification says. */
public final class ConversationViewHandler extends ViewHandlerWrapper {
    private static final String IN_LINK = ConversationViewHandler.class.getName();

    public ConversationViewHandler(ViewHandler wrapped) {
        super(wrapped);
    }

    /** Faces builds the URLs of redirects and links from this one, too. */
    @Override
    public String getActionURL(FacesContext faces, String viewId) {
        String url = super.getActionURL(faces, viewId);
        return faces.getAttributes().containsKey(IN_LINK) ? url : withConversation(url);
    }

    @Override
    public String getBookmarkableURL(
            FacesContext faces, String viewId, Map<String, List<String>> parameters, boolean includeViewParams) {
        faces.getAttributes().put(IN_LINK, true);
        try {
            return super.getBookmarkableURL(faces, viewId, parameters, includeViewParams);
        } finally {
            faces.getAttributes().remove(IN_LINK);
        }
    }

    private static String withConversation(String url) {
        ContextState state = ContextState.current();
        WeldManager manager = state == null ? null : state.application().manager();
        Map.Entry<String, String> parameter = manager == null
                ? null
                : manager.getServices().get(ScopeContexts.class).conversation().parameter();
        if (parameter == null) {
            return url;
        }
        String name = URLEncoder.encode(parameter.getKey(), UTF_8) + "=";
        if (url.contains("?" + name) || url.contains("&" + name)) {
            return url;
        }
        return url + (url.contains("?") ? "&" : "?") + name + URLEncoder.encode(parameter.getValue(), UTF_8);
    }
}
