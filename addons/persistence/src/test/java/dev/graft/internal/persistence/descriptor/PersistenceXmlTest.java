package dev.graft.internal.persistence.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.problem.Problems;
import dev.graft.spi.ProblemException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersistenceXmlTest {
    private static final String NAMESPACE = "https://jakarta.ee/xml/ns/persistence";
    private static final String CLEAN = """
            <?xml version="1.0" encoding="UTF-8"?>
            <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
              <persistence-unit name="Größe" transaction-type="RESOURCE_LOCAL">
                <description>Costs ${nothing}</description>
                <class>shop.Größe</class>
                <exclude-unlisted-classes/>
                <properties>
                  <property name="jakarta.persistence.jdbc.password" value="${no.such.property:Zoë}"/>
                  <property name="empty" value=""/>
                </properties>
              </persistence-unit>
            </persistence>
            """;

    private static String meaning(byte[] file) throws IOException {
        List<UnitDescription> units = PersistenceXml.read(new ByteArrayInputStream(file), "a.jar/persistence.xml");
        units.forEach(unit -> Problems.throwIfAny(unit.faults()));
        return units.stream()
                .map(unit ->
                        unit.name() + " " + unit.jta() + " " + unit.all("class") + " " + unit.excludesUnlistedClasses()
                                + " " + unit.properties().values())
                .collect(joining());
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void anOrdinaryFileMeansTheSameHoweverItWasSaved() throws IOException {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            String charset = any(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
            String text = (charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "")
                    + any(random, List.of("", "\n \n"))
                    + CLEAN.replace(
                                    NAMESPACE,
                                    any(random, List.of(NAMESPACE, "", "http://xmlns.jcp.org/xml/ns/persistence")))
                            .replace(
                                    "<class>",
                                    any(
                                            random,
                                            List.of("<class>", "<class>\n\t", "<x:own xmlns:x='urn:other'/><class> ")))
                            .replace("RESOURCE_LOCAL", any(random, List.of("RESOURCE_LOCAL", " resource_local ")))
                            .replace(
                                    "classes/>",
                                    any(random, List.of("classes/>", "classes> TRUE </exclude-unlisted-classes>")))
                            .replace("\n", any(random, List.of("\n", "\r\n", "\r")));
            assertThat(meaning(text.getBytes(charset)))
                    .as("seed %d", seed)
                    .isEqualTo("Größe false [shop.Größe] true [Zoë, ]");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<class> | <jta-datasource/><class> | line 5: <jta-datasource> does not belong here. Remove it, or correct its name. The nearest is <jta-data-source>.",
                "RESOURCE_LOCAL | LOCAL | line 3: \"LOCAL\" is not a value of transaction-type. Use one of JTA, RESOURCE_LOCAL.",
                "<class> | <validation-mode>OFF</validation-mode><class> | line 5: \"OFF\" is not a value of <validation-mode>.",
                ":Zoë | '' | line 8: There is no system property and no environment variable no.such.property.",
                "value=\"\" | '' | line 9: <property> has no value.",
                "</class> | '' | The XML is not well-formed"
            })
    void aFaultIsNamedWithItsLine(String part, String replacement, String message) {
        assertThatThrownBy(() -> meaning(CLEAN.replace(part, replacement).getBytes(UTF_8)))
                .isInstanceOf(ProblemException.class)
                .hasMessageStartingWith("a.jar/persistence.xml")
                .hasMessageContaining(message);
    }

    @Test
    void noEntityIsFetched(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "s3cret");
        String text = CLEAN.replace(
                        "<persistence ",
                        "<!DOCTYPE persistence [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><persistence ")
                .replace("shop.Größe", "&e;");
        assertThatThrownBy(() -> meaning(text.getBytes(UTF_8)))
                .hasMessageContaining("nothing is fetched")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void aHugeFileIsRefused() {
        assertThatThrownBy(() -> meaning((CLEAN + " ".repeat(1 << 20)).getBytes(UTF_8)))
                .hasMessageContaining("limit of 1 MB");
    }

    @Test
    void damagedBytesGiveAResultOrAProblemThatNamesTheFile() throws IOException {
        for (int seed = 0; seed < 2000; seed++) {
            Random random = new Random(seed);
            int at = random.nextInt(CLEAN.length());
            String text = new StringBuilder(CLEAN)
                    .replace(
                            at,
                            at + random.nextInt(4),
                            any(random, List.of("<", "&", "\"", "${", "}", "$1\\", "\0", "<a/>", "")))
                    .toString();
            try {
                meaning(text.getBytes(UTF_8));
            } catch (ProblemException e) {
                assertThat(e).as("seed %d", seed).hasMessageStartingWith("a.jar/persistence.xml");
            }
        }
    }
}
