package dev.graft.internal.jetty;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.UnavailableException;
import java.util.EventListener;

/** What Jetty constructs in place of a component that Graft has to construct. It is never put into service. */
public final class Placeholder extends GenericServlet implements Filter, EventListener {
    private static final long serialVersionUID = 1L;

    @Override
    public void service(ServletRequest request, ServletResponse response) throws ServletException {
        throw new UnavailableException("Graft's decorator has been removed from Jetty's object factory");
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws ServletException {
        service(request, response);
    }
}
