package dev.graft.it.soap;

import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import jakarta.jws.HandlerChain;
import jakarta.jws.WebService;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;

/** An endpoint that is no bean. */
@WebService(endpointInterface = "dev.graft.it.soap.Greeter", targetNamespace = Greeter.NAMESPACE)
@HandlerChain(file = "handlers.xml")
public class Hello implements Greeter {
    private final Scoped.Ids ids;

    @Resource
    WebServiceContext context;

    @Inject
    TransactionSynchronizationRegistry transactions;

    @Inject
    Hello(Scoped.Ids ids) {
        this.ids = ids;
    }

    @PostConstruct
    void created() {
        Journal.note("created Hello with " + (context != null));
    }

    @PreDestroy
    void destroyed() {
        Journal.note("destroyed Hello");
    }

    @Override
    @Logged
    @Transactional
    public String greet(String name) {
        if (name.equals("nobody")) {
            throw new IllegalArgumentException("Who?");
        }
        return "Hello " + name + " by " + context.getMessageContext().get(MessageContext.HTTP_REQUEST_METHOD) + " in "
                + transactions.getTransactionStatus() + " " + ids.all();
    }

    @Override
    @Transactional
    public void note(String gate) {
        Gates.waitAt(gate);
        Journal.note("noted " + greet(gate));
    }
}
