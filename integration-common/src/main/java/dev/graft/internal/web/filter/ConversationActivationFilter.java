package dev.graft.internal.web.filter;

import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** The filter that CDI lets an application map, to choose where a request is associated with its conversation. */
public class ConversationActivationFilter implements Filter {

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestState state = Requests.of(request.getServletContext()).current();
        if (state != null) {
            state.activateConversation();
        }
        chain.doFilter(request, response);
    }
}
