package dev.graft.internal.soap.client;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.xml.ws.Dispatch;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.WebServiceException;
import jakarta.xml.ws.soap.SOAPBinding;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A partner that takes connections, and never answers. */
class ClientTimeoutsTest {
    private static final QName NAME = new QName("urn:shop", "Stock");
    private static final Duration SHORT = Duration.ofMillis(100);

    private final ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final String address = "http://127.0.0.1:" + silent.getLocalPort() + "/stock";

    ClientTimeoutsTest() throws IOException {}

    @AfterEach
    void close() throws IOException {
        silent.close();
    }

    private Dispatch<Source> port(Duration response) {
        Service service = new ClientTimeouts(Duration.ofSeconds(20), response)
                .makeService(() -> Service.create(NAME), false, "a test");
        service.addPort(NAME, SOAPBinding.SOAP11HTTP_BINDING, address);
        return service.createDispatch(NAME, Source.class, Service.Mode.PAYLOAD);
    }

    private static void assertTimesOut(Dispatch<Source> port) {
        assertThatThrownBy(() -> port.invoke(new StreamSource(new StringReader("<ping/>"))))
                .isInstanceOf(WebServiceException.class)
                .hasRootCauseInstanceOf(SocketTimeoutException.class);
    }

    @Test
    void aCallEnds() {
        assertTimesOut(port(SHORT));
    }

    @Test
    void wildFlysPropertyCounts() {
        Dispatch<Source> port = port(Duration.ofDays(1));
        port.getRequestContext().put("jakarta.xml.ws.client.receiveTimeout", "100");
        ClientTimeouts.adoptThoseOfOtherServers(port);
        assertTimesOut(port);
    }

    @Test
    void soDoesTheWaitForAWsdl() throws IOException {
        URL wsdl = URI.create(address + "?wsdl").toURL();
        assertThatThrownBy(() -> new ClientTimeouts(SHORT, SHORT)
                        .makeService(() -> Service.create(wsdl, NAME), true, "shop.Orders.stock"))
                .hasMessageContainingAll("The WSDL of shop.Orders.stock has not come", "wsdlLocation");
    }
}
