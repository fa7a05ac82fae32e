package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.http.TrustedProxies;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Collections;
import java.util.Objects;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/** Shows a request as its client has sent it to a trusted proxy. It undoes nothing, so asynchronous work sees the same. */
final class ForwardedValve extends ValveBase {
    private final TrustedProxies proxies;

    ForwardedValve(TrustedProxies proxies) {
        super(true);
        this.proxies = proxies;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        // An asynchronous dispatch comes by here again.
        TrustedProxies.Origin origin = request.isAsync()
                ? null
                : proxies.originOf(request.getPeerAddr(), name -> Collections.list(request.getHeaders(name)));
        if (origin != null) {
            request.setRemoteAddr(origin.client().getHostAddress());
            request.setRemoteHost(origin.client().getHostAddress());
            boolean secure = Objects.requireNonNullElse(origin.secure(), request.isSecure());
            String host = Objects.toString(request.getHeader("Host"), "");
            boolean hasPort = host.lastIndexOf(':') > host.lastIndexOf(']');
            request.setServerPort(TrustedProxies.portOf(origin, hasPort ? request.getServerPort() : -1, secure));
            request.setSecure(secure);
            request.getCoyoteRequest().scheme().setString(secure ? "https" : "http");
            if (origin.host() != null) {
                request.getCoyoteRequest().serverName().setString(origin.host());
            }
        }
        getNext().invoke(request, response);
    }
}
