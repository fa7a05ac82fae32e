package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.graft.test.GraftTest;
import jakarta.inject.Inject;
import jakarta.validation.ConstraintViolationException;
import java.util.List;
import org.junit.jupiter.api.Test;

@GraftTest(emptyDatabase = true, settings = "jakarta.persistence.jdbc.url=jdbc:h2:mem:test")
class NotesTest {
    @Inject
    NoteResource resource;

    @Test
    void storesANote() {
        resource.add(new NoteResource.NewNote(" Buy tea "));

        assertEquals(List.of("Buy tea"), resource.list().stream().map(Note::getText).toList());
    }

    @Test
    void refusesABlankNote() {
        assertThrows(ConstraintViolationException.class, () -> resource.add(new NoteResource.NewNote(" ")));

        assertEquals(List.of(), resource.list());
    }
}
