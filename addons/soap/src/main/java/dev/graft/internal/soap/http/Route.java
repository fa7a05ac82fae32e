package dev.graft.internal.soap.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.api.SOAPVersion;
import com.sun.xml.ws.fault.SOAPFaultBuilder;
import com.sun.xml.ws.transport.http.servlet.ServletAdapter;
import dev.graft.internal.soap.endpoint.Endpoint;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** One address of an endpoint. The whole call runs on the request's thread, a one-way call too, and so in its contexts. */
record Route(Endpoint endpoint, ServletAdapter adapter, MessageLimits limits, MessageMemory memory) {
    void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        SOAPVersion soap = endpoint.metro().getBinding().getSOAPVersion();
        boolean reads = request.getMethod().matches("GET|HEAD");
        if (soap != null
                && !request.getMethod().equals("POST")
                && !(reads && asksForMetadata(request.getQueryString()))) {
            // Metro's own page would list every endpoint and its class.
            response.setHeader("Allow", "GET, HEAD, POST");
            answer(
                    response,
                    reads ? HttpServletResponse.SC_OK : HttpServletResponse.SC_METHOD_NOT_ALLOWED,
                    "This is a SOAP endpoint. POST a message to it, or add ?wsdl to its address.");
            return;
        }
        boolean xml = MessageLimits.isXml(request.getContentType());
        if (!xml
                && (soap != null
                        || request.getContentType().toLowerCase(Locale.ROOT).contains("fastinfoset"))
                && !reads) {
            answer(
                    response,
                    HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE,
                    "Send the message as " + (soap == null ? "application/xml" : soap.contentType) + ".");
            return;
        }
        try (MessageMemory.Share share = memory.newShare()) {
            byte[] body = limits.read(share.counting(request.getInputStream()), request.getContentLengthLong());
            share.resizeFor(new MessageSize(body.length, 0, 0));
            if (xml && (body.length > 0 || (soap != null && !reads))) {
                share.resizeFor(limits.check(body, request.getContentType()));
            }
            adapter.handle(new Exchange(this, request, response, body));
        } catch (Refusal refusal) {
            if (refusal.isTemporary()) {
                limits.discardRest(request.getInputStream());
            }
            refuse(refusal, soap, response);
        }
    }

    private static boolean asksForMetadata(@Nullable String query) {
        return query != null && query.matches("WSDL|wsdl.*|xsd=.*");
    }

    private static void answer(HttpServletResponse response, int status, String text) throws IOException {
        response.setStatus(status);
        response.setContentType("text/plain;charset=UTF-8");
        response.getOutputStream().write((text + "\n").getBytes(UTF_8));
    }

    private static void refuse(Refusal refusal, @Nullable SOAPVersion soap, HttpServletResponse response)
            throws IOException {
        String reason = requireNonNull(refusal.getMessage());
        if (soap == null) {
            answer(
                    response,
                    refusal.isTemporary()
                            ? HttpServletResponse.SC_SERVICE_UNAVAILABLE
                            : HttpServletResponse.SC_BAD_REQUEST,
                    reason);
            return;
        }
        response.setStatus(
                soap == SOAPVersion.SOAP_11 || refusal.isTemporary()
                        ? HttpServletResponse.SC_INTERNAL_SERVER_ERROR
                        : HttpServletResponse.SC_BAD_REQUEST);
        response.setContentType(soap.contentType + ";charset=UTF-8");
        try {
            XMLStreamWriter out =
                    XMLOutputFactory.newFactory().createXMLStreamWriter(response.getOutputStream(), "UTF-8");
            SOAPFaultBuilder.createSOAPFaultMessage(
                            soap, reason, refusal.isTemporary() ? soap.faultCodeServer : soap.faultCodeClient)
                    .writeTo(out);
            out.close();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }
}
