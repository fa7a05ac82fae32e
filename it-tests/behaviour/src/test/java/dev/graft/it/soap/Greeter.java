package dev.graft.it.soap;

import jakarta.jws.Oneway;
import jakarta.jws.WebService;
import jakarta.xml.ws.WebEndpoint;
import jakarta.xml.ws.WebServiceClient;
import java.net.URL;
import javax.xml.namespace.QName;

/** The contract that endpoints and clients share. */
@WebService(targetNamespace = Greeter.NAMESPACE)
public interface Greeter {
    String NAMESPACE = "urn:shop";

    String greet(String name);

    @Oneway
    void note(String gate);

    /** What wsimport would generate. */
    @WebServiceClient(name = "HelloService", targetNamespace = NAMESPACE, wsdlLocation = "WEB-INF/client/hello.wsdl")
    class Client extends jakarta.xml.ws.Service {
        public Client(URL wsdl, QName name) {
            super(wsdl, name);
        }

        @WebEndpoint(name = "HelloPort")
        public Greeter getHelloPort() {
            return getPort(Greeter.class);
        }
    }
}
