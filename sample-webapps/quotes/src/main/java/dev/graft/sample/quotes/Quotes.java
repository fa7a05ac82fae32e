package dev.graft.sample.quotes;

import dev.graft.CapturedContexts;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.ExecutorService;

/** A resource that is a bean. */
@Path("quotes")
@Produces("text/plain;charset=UTF-8")
@RequestScoped
public class Quotes {
    @Inject
    History history;

    @Inject
    ExecutorService workers;

    /** Frees the server's thread. The worker sees the same request and session beans. */
    @POST
    public void quote(@QueryParam("kg") int kilograms, @Suspended AsyncResponse response) {
        if (kilograms < 1 || kilograms > 30) {
            response.resume(Response.status(400)
                    .entity("Give a weight from 1 to 30, as in ?kg=5\n")
                    .build());
            return;
        }
        CapturedContexts.capture().executor(workers).execute(() -> {
            String quote = kilograms + " kg: " + (4 + 2 * kilograms) + " EUR\n";
            history.add(quote);
            response.resume(quote);
        });
    }

    @GET
    public String history() {
        return String.join("", history.all());
    }
}
