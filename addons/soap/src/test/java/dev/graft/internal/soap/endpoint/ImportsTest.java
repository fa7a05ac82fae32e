package dev.graft.internal.soap.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportsTest {
    @TempDir
    Path folder;

    private URL write(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), content).toUri().toURL();
    }

    @Test
    void eachRelativeImportIsFoundOnceThoughTheyFormACircle() throws Exception {
        URL wsdl = write(
                "main.wsdl",
                "<definitions><import location='more.wsdl'/><import schemaLocation='types/a.xsd'/></definitions>");
        URL more = write("more.wsdl", "<definitions><import location='main.wsdl'/></definitions>");
        URL first = write("types/a.xsd", "<schema><include schemaLocation='b.xsd'/></schema>");
        URL second = write("types/b.xsd", "<schema><redefine schemaLocation='../types/a.xsd'/></schema>");

        assertThat(Imports.of(wsdl))
                .map(URL::toString)
                .containsExactly(wsdl.toString(), more.toString(), first.toString(), second.toString());
    }

    @Test
    void anAbsoluteOneIsLeftAlone() throws Exception {
        URL wsdl = write(
                "main.wsdl",
                "<definitions><import location='urn:elsewhere'/><import schemaLocation='/missing.xsd'/></definitions>");

        assertThat(Imports.of(wsdl)).hasSize(1);
    }
}
