package dev.graft.it.component.guarded;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Answers with what its annotations should have given it. Jetty ignores the security of a nested class. */
public abstract class Guarded extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        ServletRegistration own = getServletContext().getServletRegistration(getServletName());
        response.getWriter()
                .print(request.getRemoteUser() + " " + own.getRunAsRole() + " "
                        + request.getPart("file").getSize());
    }
}
