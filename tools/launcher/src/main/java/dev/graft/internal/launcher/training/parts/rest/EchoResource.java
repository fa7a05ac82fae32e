package dev.graft.internal.launcher.training.parts.rest;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("")
public class EchoResource {
    @Inject
    @Nullable
    EchoService service;

    public record Message(@NotBlank @Size(max = 100) String text) {}

    @POST
    @Consumes("application/json")
    @Produces("application/json")
    public Response echo(@Valid Message message) {
        return Response.ok(List.of(new Message(requireNonNull(service).echo(message.text()))))
                .build();
    }
}
