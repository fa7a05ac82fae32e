package dev.graft.internal.persistence.descriptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceholdersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "${PATH}",
                "${env.PATH}",
                "${env.PATH:jdbc:h2:mem:dev}",
                "${ENV=PATH:dev}",
                "${unset:${env.PATH:dev}}"
            })
    void eachSpellingReadsTheEnvironment(String text) {
        assertThat(Placeholders.fill("<" + text + ">", "here")).isEqualTo("<" + System.getenv("PATH") + ">");
    }

    @ParameterizedTest
    @CsvSource({
        "${env.UNSET_HERE:jdbc:h2:mem:dev}, jdbc:h2:mem:dev",
        "${unset:${unset.too:a}b}c${unset:}, abc",
        "${env.java.version:none}, none",
        "pa$$${word, pa$$${word",
        "${unset:never closed, ${unset:never closed"
    })
    void aDefaultStandsInAndOtherTextStays(String text, String filled) {
        assertThat(Placeholders.fill(text, "here")).isEqualTo(filled);
    }

    @Test
    void aDefaultThatIsNotNeededIsNotFilled() {
        assertThat(Placeholders.fill("${java.version:${unset}}", "here")).isEqualTo(System.getProperty("java.version"));
    }

    @Test
    void aMissingVariableIsNamed() {
        assertThatThrownBy(() -> Placeholders.fill("${env.UNSET_HERE}", "here"))
                .hasMessageContaining("There is no environment variable UNSET_HERE.");
    }
}
