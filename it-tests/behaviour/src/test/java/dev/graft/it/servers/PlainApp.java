package dev.graft.it.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** An application that uses nothing of CDI. */
public final class PlainApp {
    private PlainApp() {}

    @WebListener
    public static class Servlets implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            ServletContext context = event.getServletContext();
            ServletRegistration.Dynamic plain = context.addServlet("plain", Plain.class);
            plain.addMapping("/do/*", "/filtered/do/*");
            plain.setMultipartConfig(new MultipartConfigElement(""));
            ServletRegistration.Dynamic async = context.addServlet("async", Plain.class);
            async.addMapping("/async/*");
            async.setAsyncSupported(true);
        }
    }

    @WebFilter(value = "/filtered/*", asyncSupported = true)
    public static class Stamp extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            response.setHeader("Stamp", "yes");
            chain.doFilter(request, response);
        }
    }

    public static class Plain extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            String action =
                    Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO), request.getPathInfo());
            String to = request.getParameter("to");
            ServletContext target = request.getParameter("other") == null
                    ? getServletContext()
                    : getServletContext().getContext("/other");
            if (target == null) {
                response.getWriter().print("no other context");
                return;
            }
            switch (action) {
                case "/include" -> {
                    target.getRequestDispatcher(to).include(request, response);
                    printLast(response);
                }
                case "/writeAndInclude" -> {
                    response.getWriter().print("first ");
                    target.getRequestDispatcher(to).include(request, response);
                }
                case "/forward" -> target.getRequestDispatcher(to).forward(request, response);
                case "/dispatch" -> request.startAsync().dispatch(to);
                case "/later" -> later(request.startAsync());
                case "/refuse" -> response.sendError(409, "refused");
                case "/throw" -> throw new IllegalArgumentException("thrown");
                case "/redirect" -> response.sendRedirect("show");
                case "/session" ->
                    response.getWriter()
                            .print(request.getSession().getAttributeNames().hasMoreElements());
                case "/upload" -> {
                    for (Part part : request.getParts()) {
                        response.getWriter()
                                .println(part.getSubmittedFileName() + " "
                                        + new String(part.getInputStream().readAllBytes(), UTF_8));
                    }
                }
                case "/upgrade" -> {
                    response.setStatus(101);
                    response.setHeader("Upgrade", "echo");
                    response.setHeader("Connection", "Upgrade");
                    request.upgrade(Greeting.class);
                }
                default ->
                    response.getWriter()
                            .print(String.join(
                                    " ",
                                    request.getDispatcherType().name(),
                                    request.getRequestURI(),
                                    request.getQueryString(),
                                    String.valueOf(request.isAsyncSupported()),
                                    String.valueOf(request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI)),
                                    String.valueOf(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE)),
                                    String.valueOf(request.getParameter("field"))));
            }
        }

        private static void printLast(HttpServletResponse response) throws IOException {
            try {
                response.getWriter().print(" last");
            } catch (IllegalStateException taken) {
                response.getOutputStream().print(" last, and no writer");
            }
        }

        private static void later(AsyncContext async) {
            async.start(() -> {
                try {
                    async.getResponse().getWriter().print(async.hasOriginalRequestAndResponse());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                } finally {
                    async.complete();
                }
            });
        }
    }

    public static class Greeting implements HttpUpgradeHandler {
        @Override
        public void init(WebConnection connection) {
            try (connection) {
                connection.getOutputStream().print("upgraded");
                connection.getOutputStream().flush();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public void destroy() {}
    }

    @ServerEndpoint("/socket")
    public static class Echo {
        @OnMessage
        public String echo(String text) {
            return text;
        }
    }
}
