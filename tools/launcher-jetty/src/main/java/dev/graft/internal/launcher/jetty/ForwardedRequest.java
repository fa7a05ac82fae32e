package dev.graft.internal.launcher.jetty;

import dev.graft.internal.launcher.http.TrustedProxies;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.HostPort;

/** A request as its client has sent it to a trusted proxy. */
final class ForwardedRequest extends Request.Wrapper {
    private final boolean secure;
    private final HttpURI uri;
    private final HttpFields fields;
    private final ConnectionMetaData connection;

    private ForwardedRequest(Request request, TrustedProxies.Origin origin) {
        super(request);
        secure = Objects.requireNonNullElse(origin.secure(), request.isSecure());
        String host = request.getHeaders().get(HttpHeader.HOST);
        uri = HttpURI.build(request.getHttpURI())
                .scheme(secure ? "https" : "http")
                .host(Objects.requireNonNullElse(origin.host(), Request.getServerName(request)))
                .port(TrustedProxies.portOf(origin, host == null ? -1 : new HostPort(host).getPort(), secure))
                .asImmutable();
        // Jetty refuses a request whose address and Host header differ.
        fields = HttpFields.build(request.getHeaders())
                .put(HttpHeader.HOST, uri.getAuthority())
                .asImmutable();
        SocketAddress client = new InetSocketAddress(origin.client(), Request.getRemotePort(request));
        connection = new ConnectionMetaData.Wrapper(request.getConnectionMetaData()) {
            @Override
            public SocketAddress getRemoteSocketAddress() {
                return client;
            }

            @Override
            public HostPort getServerAuthority() {
                return new HostPort(uri.getHost(), uri.getPort());
            }
        };
    }

    static Request of(Request request, TrustedProxies proxies) {
        HttpFields headers = request.getHeaders();
        TrustedProxies.Origin origin = proxies.originOf(Request.getRemoteAddr(request), headers::getValuesList);
        return origin == null ? request : new ForwardedRequest(request, origin);
    }

    @Override
    public boolean isSecure() {
        return secure;
    }

    @Override
    public HttpFields getHeaders() {
        return fields;
    }

    @Override
    public HttpURI getHttpURI() {
        return uri;
    }

    @Override
    public ConnectionMetaData getConnectionMetaData() {
        return connection;
    }
}
