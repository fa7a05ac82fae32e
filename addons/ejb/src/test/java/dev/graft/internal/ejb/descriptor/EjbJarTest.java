package dev.graft.internal.ejb.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.xml.XmlElement;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** ejb-jar.xml, however it was saved. */
class EjbJarTest {
    private static final String XML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <ejb-jar xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
              <enterprise-beans><session><description>A till</description><ejb-name>Kasa-Ł</ejb-name></session></enterprise-beans>
            </ejb-jar>""";

    private static List<String> beansIn(byte[] file) {
        WebDescriptors descriptors = new WebDescriptors() {
            @Override
            public InputStream openWebXml() {
                return null;
            }

            @Override
            public InputStream openInWebInf(String name) {
                return new ByteArrayInputStream(file);
            }

            @Override
            public boolean includesFragmentOf(String jarName) {
                return false;
            }
        };
        return EjbJar.of(descriptors, List.of()).all("enterprise-beans", "session", "ejb-name").stream()
                .map(XmlElement::text)
                .toList();
    }

    static Stream<byte[]> savedForms() {
        return Stream.concat(
                Stream.of(XML.getBytes(java.nio.charset.StandardCharsets.UTF_16)),
                Stream.of(
                                XML,
                                "\uFEFF" + XML,
                                "\n  " + XML,
                                XML.replace("\n", "\r\n"),
                                XML.replace("Kasa-Ł", "\n Kasa-Ł\t"),
                                XML.replace("https://jakarta.ee/xml/ns/jakartaee", "http://java.sun.com/xml/ns/javaee"),
                                XML.replaceFirst(" xmlns=.*>", ">"))
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void eachFormGivesTheSameBeans(byte[] file) {
        assertThat(beansIn(file)).containsExactly("Kasa-Ł");
    }

    @Test
    void anEmptyFileDeclaresNothing() {
        assertThat(beansIn(new byte[0])).isEmpty();
    }

    @Test
    void whatWouldBeDroppedIsRefused() {
        assertThatThrownBy(() -> beansIn(XML.replace("version=\"4.0\"", "metadata-complete=\"true\"")
                        .getBytes(UTF_8)))
                .hasMessageContaining("does not honour metadata-complete");
        assertThatThrownBy(() -> beansIn(XML.replace("</session>", "<ejb-name>Other</ejb-name></session>")
                        .getBytes(UTF_8)))
                .hasMessageContaining("line 3: <session> has a second <ejb-name>");
    }
}
