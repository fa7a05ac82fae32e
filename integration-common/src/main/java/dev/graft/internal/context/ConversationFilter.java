package dev.graft.internal.context;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** The filter that CDI lets an application map, to choose where a request is associated with its conversation. */
public class ConversationFilter implements Filter {
    public static final String NAME = "CDI Conversation Filter";

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestState state = WebContexts.of(request.getServletContext()).currentRequest();
        if (state != null) {
            state.activateConversation();
        }
        chain.doFilter(request, response);
    }
}
