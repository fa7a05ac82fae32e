package dev.graft.it.soap;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.jws.HandlerChain;
import jakarta.jws.WebService;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.xml.ws.BindingType;
import jakarta.xml.ws.Provider;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.WebServiceProvider;
import jakarta.xml.ws.WebServiceRef;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.handler.soap.SOAPHandler;
import jakarta.xml.ws.handler.soap.SOAPMessageContext;
import java.io.IOException;
import java.io.StringReader;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.security.Principal;
import java.util.Set;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.xml.namespace.QName;

/** More endpoints, a handler, a filter, and clients of {@link Hello}. */
@WebServlet("/do/*")
public class SoapApp extends Actions {
    @WebServiceRef(value = Greeter.Client.class, wsdlLocation = "WEB-INF/client/hello.wsdl")
    Greeter ofServlet;

    @Inject
    @Remotely
    Greeter produced;

    @Inject
    Clients clients;

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Remotely {}

    @Dependent
    public static class Clients {
        @Produces
        @Remotely
        @WebServiceRef(wsdlLocation = "WEB-INF/client/hello.wsdl")
        Greeter port;

        @WebServiceRef(name = "service/hello")
        Greeter.Client service;

        @HandlerChain(file = "handlers.xml")
        @WebServiceRef(wsdlLocation = "WEB-INF/client/hello.wsdl")
        Greeter handled;
    }

    public String call(HttpServletRequest request) throws NamingException {
        Greeter port =
                switch (request.getQueryString()) {
                    case "servlet" -> ofServlet;
                    case "producer" -> produced;
                    case "service" -> clients.service.getHelloPort();
                    case "handled" -> clients.handled;
                    default ->
                        InitialContext.<Greeter.Client>doLookup("java:comp/env/service/hello")
                                .getHelloPort();
                };
        return port.greet(request.getQueryString());
    }

    public static class Watcher implements SOAPHandler<SOAPMessageContext> {
        @Inject
        Scoped.PerRequest request;

        @Inject
        TransactionSynchronizationRegistry transactions;

        @Resource
        WebServiceContext context;

        @PostConstruct
        public void created() {
            Journal.note("created Watcher with " + (request != null));
        }

        @PreDestroy
        public void destroyed() {
            Journal.note("destroyed Watcher");
        }

        @Override
        @Logged
        @Transactional
        public boolean handleMessage(SOAPMessageContext message) {
            Journal.note("handler's transaction " + transactions.getTransactionStatus());
            Journal.note(((Boolean) message.get(MessageContext.MESSAGE_OUTBOUND_PROPERTY) ? "out " : "in ")
                    + request.id() + " " + attempt(context::getUserPrincipal));
            return true;
        }

        @Override
        public boolean handleFault(SOAPMessageContext message) {
            return true;
        }

        @Override
        public void close(MessageContext message) {}

        @Override
        public Set<QName> getHeaders() {
            return Set.of();
        }
    }

    @WebService(name = "Greeter", targetNamespace = Greeter.NAMESPACE)
    public abstract static class Base {
        @Resource
        WebServiceContext context;

        @Inject
        TransactionSynchronizationRegistry transactions;

        public String greet(String name) {
            Principal user = context.getUserPrincipal();
            return (user == null ? null : user.getName()) + ", member=" + context.isUserInRole("member") + ", status="
                    + transactions.getTransactionStatus();
        }
    }

    @Stateless
    @WebService(targetNamespace = Greeter.NAMESPACE, serviceName = "Bank")
    public static class Teller extends Base {
        @RolesAllowed("member")
        public String open(String name) {
            return "opened";
        }

        @jakarta.interceptor.AroundInvoke
        Object tellOfMessage(jakarta.interceptor.InvocationContext call) throws Exception {
            return call.getMethod().getName().equals("open")
                            && call.getContextData() instanceof jakarta.xml.ws.handler.MessageContext message
                    ? call.proceed() + " by " + message.get(jakarta.xml.ws.handler.MessageContext.HTTP_REQUEST_METHOD)
                    : call.proceed();
        }

        @RolesAllowed("director")
        public String close(String name) {
            return "closed";
        }
    }

    /** web.xml guards its own address. */
    @WebService(targetNamespace = Greeter.NAMESPACE)
    public static class Guarded extends Base {}

    /** web.xml guards the address that WildFly gives it. */
    @WebService(targetNamespace = Greeter.NAMESPACE)
    public static class Moved extends Base {}

    /** web.xml guards the address that it would have as a session bean. */
    @WebService(targetNamespace = Greeter.NAMESPACE)
    public static class Deep extends Base {}

    @WebService(
            targetNamespace = Greeter.NAMESPACE,
            serviceName = "Contract",
            portName = "Port",
            name = "Greeter",
            wsdlLocation = "contract/main.wsdl")
    public static class Contracted {
        public String greet(String name) {
            return "as agreed";
        }
    }

    @WebService(targetNamespace = Greeter.NAMESPACE)
    public static class Filtered extends Base {}

    @WebService(targetNamespace = Greeter.NAMESPACE)
    public static class Mapped extends Base {}

    @WebService(targetNamespace = Greeter.NAMESPACE)
    public static class Described extends Base {}

    @RequestScoped
    @WebService(targetNamespace = Greeter.NAMESPACE)
    @jakarta.xml.ws.soap.MTOM
    public static class Counter {
        private int calls;

        public String greet(String name) {
            return "call " + ++calls;
        }
    }

    @WebServiceProvider
    @BindingType(jakarta.xml.ws.soap.SOAPBinding.SOAP12HTTP_BINDING)
    public static class Echo implements Provider<javax.xml.transform.Source> {
        @Inject
        Scoped.PerRequest request;

        @Override
        public javax.xml.transform.Source invoke(javax.xml.transform.Source message) {
            return new javax.xml.transform.stream.StreamSource(new StringReader("<echo>" + request.id() + "</echo>"));
        }
    }

    @WebFilter("/FilteredService")
    public static class Doorman implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            ((HttpServletResponse) response).setHeader("X-Doorman", "yes");
            chain.doFilter(request, response);
        }
    }
}
