package dev.graft.internal.soap.http;

import dev.graft.internal.discovery.DeclaredAnnotation;
import dev.graft.internal.soap.endpoint.Endpoint;
import dev.graft.internal.web.addon.VendorFile;
import dev.graft.internal.xml.XmlElement;
import jakarta.jws.WebService;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where full servers put an endpoint. It is one of these addresses that an application from such a server guards. */
record FormerAddresses(Endpoint endpoint, List<VendorFile> vendorFiles) {
    static final String OF_TOMEE = "/webservices/";
    private static final Set<String> IN_VENDOR_FILES =
            Set.of("port-component-uri", "endpoint-address-uri", "web-service-address");

    /** That of Metro and GlassFish. */
    String usual() {
        return "/" + endpoint.serviceName();
    }

    /** Those of WildFly for an endpoint whose service has the default name. It is served there too, if they are free. */
    List<String> ofWildFly() {
        String ofClass = "/" + endpoint.type().getSimpleName();
        String bean = endpoint.beanName();
        if (!usual().equals(ofClass + "Service")) {
            return List.of();
        }
        return Stream.of(ofClass, bean == null ? ofClass : "/" + (declaredName().isEmpty() ? bean : declaredName()))
                .distinct()
                .toList();
    }

    /** The rest. It is served at one of them only if that is guarded. */
    List<String> others() {
        String name = declaredName().isEmpty() ? endpoint.type().getSimpleName() : declaredName();
        Stream<String> ofBean = Stream.ofNullable(endpoint.beanName())
                .flatMap(bean -> Stream.concat(inVendorFiles(bean), Stream.of(usual() + "/" + bean, OF_TOMEE + bean)));
        return Stream.of(inWebContext(), Stream.of(usual() + "/" + name), ofBean, Stream.of(declaredName()))
                .flatMap(paths -> paths)
                .filter(path -> !path.isEmpty())
                .map(path -> path.startsWith("/") ? path : "/" + path)
                .filter(path -> !path.equals(usual()) && !ofWildFly().contains(path))
                .distinct()
                .toList();
    }

    private String declaredName() {
        WebService declared = endpoint.type().getAnnotation(WebService.class);
        return declared == null ? "" : declared.name();
    }

    private Stream<String> inWebContext() {
        return DeclaredAnnotation.allIn(
                        endpoint.type().getName(), endpoint.type().getClassLoader())
                .stream()
                .filter(each -> each.type().equals("org.jboss.ws.api.annotation.WebContext"))
                .map(each -> each.value("urlPattern"));
    }

    private Stream<String> inVendorFiles(String bean) {
        return vendorFiles.stream()
                .flatMap(file -> Stream.ofNullable(file.root()))
                .flatMap(VendorFile::withAllBelow)
                .filter(each -> each.textOf("ejb-name").equals(bean) || bean.equals(each.attribute("ejb-name")))
                .flatMap(VendorFile::withAllBelow)
                .filter(each -> IN_VENDOR_FILES.contains(each.name()))
                .map(XmlElement::text);
    }
}
