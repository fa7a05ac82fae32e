package dev.graft.internal.launcher.tomcat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.http.TlsKeys;
import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.RequestGate;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.CoyoteAdapter;
import org.apache.coyote.ActionCode;
import org.apache.coyote.Request;
import org.apache.coyote.Response;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.SSLHostConfig;
import org.apache.tomcat.util.net.SSLHostConfigCertificate;

/** A port whose requests pass a gate before Tomcat maps them, since the application may be replaced meanwhile. */
final class GatedConnector extends Connector {
    private final RequestGate gate;
    private final Purpose purpose;

    GatedConnector(HttpSettings http, boolean secure, RequestGate gate, Purpose purpose) {
        super(new Http11NioProtocol());
        this.gate = gate;
        this.purpose = purpose;
        Http11NioProtocol protocol = (Http11NioProtocol) getProtocolHandler();
        protocol.setPort(secure ? http.securePort() : http.port());
        protocol.setAddress(http.host());
        protocol.setConnectionTimeout(20_000);
        // Only a port that is bound at the start can be closed ahead of the stop.
        setProperty("bindOnInit", "false");
        setThrowOnFailure(true);
        setRedirectPort(http.securePort() > 0 ? http.securePort() : 443);
        if (secure) {
            setSecure(true);
            setScheme("https");
            protocol.setSSLEnabled(true);
            protocol.addSslHostConfig(tlsOf(requireNonNull(http.keys())));
        }
    }

    private static SSLHostConfig tlsOf(TlsKeys keys) {
        SSLHostConfig tls = new SSLHostConfig();
        SSLHostConfigCertificate certificate =
                new SSLHostConfigCertificate(tls, SSLHostConfigCertificate.Type.UNDEFINED);
        certificate.setCertificateKeystore(keys.store());
        certificate.setCertificateKeystorePassword(keys.password());
        tls.addCertificate(certificate);
        return tls;
    }

    @Override
    protected void initInternal() throws LifecycleException {
        super.initInternal();
        getProtocolHandler().setAdapter(new CoyoteAdapter(this) {
            @Override
            public void service(Request request, Response response) throws Exception {
                RequestGate.Answer answer = gate.enter(new CoyoteVisitor(request));
                if (answer != null) {
                    send(answer, response);
                    return;
                }
                try {
                    if (purpose == Purpose.DEVELOPMENT) {
                        response.setHeader("Cache-Control", "no-cache");
                    }
                    super.service(request, response);
                } finally {
                    gate.leave();
                }
            }
        });
    }

    private static void send(RequestGate.Answer answer, Response response) throws IOException {
        byte[] body = answer.html().getBytes(UTF_8);
        response.setStatus(answer.status());
        RequestGate.Answer.HEADERS.forEach(response::setHeader);
        response.setContentLength(body.length);
        response.action(ActionCode.COMMIT, null);
        response.doWrite(ByteBuffer.wrap(body));
        response.action(ActionCode.CLOSE, null);
    }

    private record CoyoteVisitor(Request request) implements RequestGate.Visitor {
        @Override
        public String peer() {
            request.action(ActionCode.REQ_HOST_ADDR_ATTRIBUTE, request);
            return request.remoteAddr().toString();
        }

        @Override
        public List<String> headers(String name) {
            return Collections.list(request.getMimeHeaders().values(name));
        }
    }
}
