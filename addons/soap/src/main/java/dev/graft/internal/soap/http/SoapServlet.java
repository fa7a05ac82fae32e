package dev.graft.internal.soap.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Hands its requests to the router. */
final class SoapServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private final transient Router router;

    SoapServlet(Router router) {
        this.router = router;
    }

    @Override
    public void init() {
        router.settle();
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        router.serve(request, response);
    }
}
