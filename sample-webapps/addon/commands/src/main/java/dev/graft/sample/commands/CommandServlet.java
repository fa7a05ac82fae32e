package dev.graft.sample.commands;

import dev.graft.spi.AccessRule;
import dev.graft.spi.Caller;
import dev.graft.spi.RunningApplication;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** Runs the command that a POST names, for a caller whom its rule admits. */
final class CommandServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private final transient RunningApplication application;
    private final transient Commands commands;

    CommandServlet(RunningApplication application, Commands commands) {
        this.application = application;
        this.commands = commands;
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        String name = Objects.toString(request.getPathInfo(), "/").substring(1);
        AccessRule rule = commands.ruleOf(name);
        Caller caller = application.currentCaller();
        if (rule == null) {
            response.sendError(HttpServletResponse.SC_NOT_FOUND);
        } else if (!rule.admits(caller::isInRole) || isFromAnotherSite(request)) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
        } else {
            response.setContentType("text/plain;charset=UTF-8");
            response.getWriter().print(run(name, caller));
        }
    }

    /** A browser sends its user's login with a form of any site. */
    private static boolean isFromAnotherSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        return site != null && !site.equals("same-origin");
    }

    private String run(String name, Caller caller) throws ServletException {
        try {
            return commands.run(name, caller);
        } catch (Exception e) {
            throw new ServletException("The command " + name + " has failed", e);
        }
    }
}
