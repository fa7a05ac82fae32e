package dev.graft.internal.soap.http;

import com.sun.xml.ws.transport.http.servlet.WSServletDelegate;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;

/** What a {@link WSServlet} that web.xml declares is given. Metro's own classes for that read the address as the client has sent it. */
final class MetrosServlets extends WSServletDelegate {
    private final Router router;

    MetrosServlets(Router router, ServletContext context) {
        super(List.of(), context);
        this.router = router;
    }

    /** Metro's other methods end here. */
    @Override
    public void doGet(HttpServletRequest request, HttpServletResponse response, ServletContext context)
            throws ServletException {
        try {
            router.serve(request, response);
        } catch (IOException e) {
            throw new ServletException(e);
        }
    }

    @Override
    public void doHead(HttpServletRequest request, HttpServletResponse response, ServletContext context)
            throws ServletException {
        doGet(request, response, context);
    }

    @Override
    public void doPut(HttpServletRequest request, HttpServletResponse response, ServletContext context)
            throws ServletException {
        doGet(request, response, context);
    }
}
