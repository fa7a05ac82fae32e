package dev.graft.internal.tomcat;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.apache.catalina.Globals;
import org.apache.catalina.authenticator.Constants;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.valves.ValveBase;
import org.apache.tomcat.util.descriptor.web.LoginConfig;

/**
 * Logs in a caller who sends credentials to a path without a constraint, as Jetty and full servers do. Tomcat's own
 * switch for that would answer 401 to wrong ones, and to a token that the application checks by itself.
 */
final class CredentialsValve extends ValveBase {
    private final String method;

    private CredentialsValve(String method) {
        super(true);
        this.method = method;
    }

    /** It goes behind the authenticator. Returns what undoes it. */
    static Runnable install(StandardContext context) {
        LoginConfig login = context.getLoginConfig();
        String method = login == null ? "" : String.valueOf(login.getAuthMethod());
        if (!method.matches("BASIC|DIGEST|CLIENT-CERT")) {
            return () -> {};
        }
        CredentialsValve valve = new CredentialsValve(method);
        context.getPipeline().addValve(valve);
        return () -> context.getPipeline().removeValve(valve);
    }

    /** No MBean: Tomcat would introspect this class into a registry that outlives the application. */
    @Override
    protected void initInternal() {}

    @Override
    protected void destroyInternal() {}

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        boolean mechanismHasDecided = request.getNote(Constants.REQ_JASPIC_SUBJECT_NOTE) != null;
        if (request.getPrincipal() == null
                && !mechanismHasDecided
                && !response.isCommitted()
                && hasCredentials(request)) {
            boolean unused = request.authenticate(new WithoutChallenge(response.getResponse()));
        }
        getNext().invoke(request, response);
    }

    private boolean hasCredentials(Request request) {
        if (method.equals("CLIENT-CERT")) {
            return request.getAttribute(Globals.CERTIFICATES_ATTR) != null;
        }
        String header = request.getHeader("Authorization");
        return header != null && header.regionMatches(true, 0, method + " ", 0, method.length() + 1);
    }

    /** Leaves a caller with wrong credentials anonymous. */
    private static final class WithoutChallenge extends HttpServletResponseWrapper {
        WithoutChallenge(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void setHeader(String name, String value) {}

        @Override
        public void addHeader(String name, String value) {}

        @Override
        public void sendError(int status) {}

        @Override
        public void sendError(int status, String message) {}
    }
}
