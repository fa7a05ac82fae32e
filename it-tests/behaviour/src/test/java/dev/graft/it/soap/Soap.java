package dev.graft.it.soap;

import dev.graft.it.harness.Browser;
import java.net.URI;

/** Messages, and the files of the test application. */
public final class Soap {
    public static final String TYPE = "text/xml;charset=UTF-8";

    static final String HANDLERS = """
            <handler-chains xmlns="https://jakarta.ee/xml/ns/jakartaee">
              <handler-chain>
                <protocol-bindings>##SOAP12_HTTP</protocol-bindings>
                <handler><handler-class>shop.NotForThisPort</handler-class></handler>
              </handler-chain>
              <handler-chain><handler><handler-name>w</handler-name><handler-class>dev.graft.it.soap.SoapApp$Watcher</handler-class></handler></handler-chain>
            </handler-chains>""";

    static final String CONTRACT = """
<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:g="urn:shop" targetNamespace="urn:shop">
  <types><schema xmlns="http://www.w3.org/2001/XMLSchema"><import namespace="urn:shop" schemaLocation="types/greet.xsd"/></schema></types>
  <message name="in"><part name="parameters" element="g:greet"/></message>
  <message name="out"><part name="parameters" element="g:greetResponse"/></message>
  <portType name="Greeter"><operation name="greet"><input message="g:in"/><output message="g:out"/></operation></portType>
  <binding name="B" type="g:Greeter">
    <soap:binding transport="http://schemas.xmlsoap.org/soap/http" style="document"/>
    <operation name="greet"><input><soap:body use="literal"/></input><output><soap:body use="literal"/></output></operation>
  </binding>
  <service name="Contract"><port name="Port" binding="g:B"><soap:address location="to be filled in"/></port></service>
</definitions>""";

    static final String SCHEMA =
            "<schema xmlns='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:shop'><element name='greet'/><element name='greetResponse'/></schema>";

    private Soap() {}

    public static String envelope(String body) {
        return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>" + body
                + "</s:Body></s:Envelope>";
    }

    public static String call(String operation, String argument) {
        return envelope("<g:" + operation + " xmlns:g='urn:shop'><arg0>" + argument + "</arg0></g:" + operation + ">");
    }

    public static String greet(Browser user, String path) {
        return Browser.ok(user.post(path, TYPE, call("greet", "you"))).replaceAll("(?s).*<return>|</return>.*", "");
    }

    /** A client's copy of the WSDL, which is all imports. */
    public static String importing(URI endpoint) {
        return "<definitions xmlns='http://schemas.xmlsoap.org/wsdl/' targetNamespace='urn:copy'><import namespace='urn:shop' location='"
                + endpoint + "?wsdl'/></definitions>";
    }
}
