package dev.graft.sample.greeters.english;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class EnglishTest {
    @Test
    void greetsByName() {
        assertEquals("Hello, Ada!", new English().greet("Ada"));
    }
}
