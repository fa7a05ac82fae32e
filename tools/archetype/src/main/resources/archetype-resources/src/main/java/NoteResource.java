package ${package};

import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

@Path("notes")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class NoteResource {
    @Inject
    Notes notes;

    public record NewNote(@NotBlank @Size(max = 200) String text) {}

    @GET
    public List<Note> list() {
        return notes.all();
    }

    @POST
    public Note add(@NotNull @Valid NewNote note) {
        return notes.add(note.text());
    }
}
