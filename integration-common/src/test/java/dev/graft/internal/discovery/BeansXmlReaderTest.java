package dev.graft.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.spi.ProblemException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BeansXmlReaderTest {
    private static final String CLEAN = """
            <?xml version="1.0" encoding="UTF-8"?>
            <beans xmlns="https://jakarta.ee/xml/ns/jakartaee" bean-discovery-mode="all">
              <!-- Für Zoë -->
              <alternatives><class>shop.Größe</class><stereotype>shop.Mock</stereotype></alternatives>
              <interceptors><class>shop.Audit</class></interceptors>
              <decorators><class>shop.Cache</class></decorators>
              <scan><exclude name="shop.old.**"><if-system-property name="stage" value="live"/></exclude></scan>
              <trim/>
            </beans>
            """;
    private static final String MEANING = "ALL true [shop.Größe] [shop.Mock] [shop.Audit] [shop.Cache] [shop.old.**]";
    private static final List<String> CHARSETS =
            List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252");
    private static final List<String> NAMESPACES = List.of(
            "",
            "http://java.sun.com/xml/ns/javaee",
            "http://xmlns.jcp.org/xml/ns/javaee",
            "https://jakarta.ee/xml/ns/jakartaee");

    private static String meaning(byte[] file) throws IOException {
        BeansDescriptor read = BeansXmlReader.read(
                new ByteArrayInputStream(file), "a.jar/beans.xml", new DiscoveryRules(List.of(), false, false));
        return read.mode() + " " + read.trim()
                + Stream.of(read.alternatives(), read.stereotypes(), read.interceptors(), read.decorators())
                        .map(names ->
                                " " + names.stream().map(Metadata::getValue).toList())
                        .collect(joining())
                + " "
                + read.excludes().stream()
                        .map(filter -> filter.getValue().getName())
                        .toList();
    }

    private static String meaning(String text) throws IOException {
        return meaning(text.getBytes(UTF_8));
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void anOrdinaryFileMeansTheSameHoweverItWasSaved() throws IOException {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            String charset = any(random, CHARSETS);
            String text = any(random, List.of("", "\n", " \n\n\t"))
                    + CLEAN.replace("https://jakarta.ee/xml/ns/jakartaee", any(random, NAMESPACES))
                            .replace(
                                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
                                    any(
                                            random,
                                            List.of(
                                                    "",
                                                    "<?xml version='1.0'?>",
                                                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
                                                    "<?xml version=\"1.0\" encoding=\"" + charset + "\"?>")))
                            .replace("<class>", "<class>" + any(random, List.of("", " ", "\n\t", "\u00A0")))
                            .replace("</class>", any(random, List.of("", " ", "\n  ", "<!-- why -->")) + "</class>")
                            .replace(
                                    "<trim/>",
                                    any(
                                            random,
                                            List.of(
                                                    "<trim/>",
                                                    "<trim/><x:scan xmlns:x='urn:other'><x:exclude name='shop.*'/></x:scan>")))
                    + any(random, List.of("", "\n\n", "\u001A"));
            String mark = charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
            byte[] file = (mark + text.replace("\n", any(random, List.of("\n", "\r\n", "\r")))).getBytes(charset);
            assertThat(meaning(file)).as("seed %d", seed).isEqualTo(MEANING);
        }
    }

    @Test
    void aFileWithoutAnElementIsEmptyInEveryEncoding() throws IOException {
        for (String charset : CHARSETS) {
            for (String text :
                    List.of("", "\n", "\uFEFF", "\uFEFF\r\n", "<!-- marker -->", "<?xml version=\"1.0\"?>\n")) {
                if (Charset.forName(charset).newEncoder().canEncode(text)) {
                    assertThat(meaning(text.getBytes(charset)))
                            .as("%s in %s", text, charset)
                            .isEqualTo("ANNOTATED false [] [] [] [] []");
                }
            }
        }
    }

    @Test
    void damagedBytesGiveAResultOrAProblemThatNamesTheFile() throws IOException {
        int rounds = Integer.getInteger("fuzz.rounds", 3000);
        List<String> pieces = List.of(
                "<",
                ">",
                "&",
                "&#0;",
                "]]>",
                "<![CDATA[",
                "<!DOCTYPE b [<!ENTITY e 'x'>]>",
                "<!DOCTYPE b [",
                "&e;",
                "\"",
                "xmlns:a=''",
                "\0",
                "<?x",
                "<!--");
        Logger.getLogger("dev.graft").setLevel(Level.OFF);
        for (int seed = 0; seed < rounds; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder(CLEAN);
            for (int edits = random.nextInt(4); edits > 0; edits--) {
                int at = random.nextBoolean() ? random.nextInt(text.length()) : text.indexOf("\n") + 1;
                text.replace(at, at + random.nextInt(3), any(random, pieces));
            }
            byte[] file = text.toString().getBytes(any(random, CHARSETS));
            for (int flips = random.nextInt(3); flips > 0; flips--) {
                file[random.nextInt(file.length)] = (byte) random.nextInt();
            }
            try {
                assertThat(meaning(Arrays.copyOf(
                                file, random.nextInt(4) == 0 ? random.nextInt(file.length) : file.length)))
                        .isNotBlank();
            } catch (ProblemException e) {
                assertThat(e.list())
                        .as("seed %d", seed)
                        .singleElement()
                        .matches(problem -> problem.where().matches("a.jar/beans.xml, line \\d+"));
            }
        }
    }

    @AfterEach
    void restoreTheLog() {
        Logger.getLogger("dev.graft").setLevel(null);
    }

    @Test
    void aLineNumberCountsTheBlankLinesAboveTheDeclaration() {
        assertThatThrownBy(() -> meaning("\r\n\r\n<?xml version=\"1.0\"?>\r\n<beans bean-discovery-mode=\"some\"/>"))
                .hasMessageContainingAll(
                        "a.jar/beans.xml, line 4", "\"some\" is not a bean-discovery-mode", "annotated, all or none");
    }

    @Test
    void nothingIsFetched(@TempDir Path folder) throws IOException {
        URI secret =
                Files.writeString(folder.resolve("secret.txt"), "shop.Secret").toUri();
        URI broken =
                Files.writeString(folder.resolve("broken.dtd"), "<!not a DTD").toUri();
        assertThat(meaning("<!DOCTYPE beans SYSTEM '" + broken + "' [<!ENTITY % p SYSTEM '" + broken
                        + "'>%p;]><beans xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:noNamespaceSchemaLocation='"
                        + broken + "'/>"))
                .startsWith("ANNOTATED");
        assertThatThrownBy(() -> meaning("<!DOCTYPE beans [<!ENTITY e SYSTEM '" + secret
                        + "'>]><beans><interceptors><class>&e;</class></interceptors></beans>"))
                .hasMessageContaining("nothing is fetched")
                .hasMessageNotContaining("shop.Secret");
    }

    @Test
    void entitiesCannotBlowAFileUp() {
        String entities = IntStream.range(1, 10)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
                .collect(joining());
        assertThatThrownBy(() -> meaning("<!DOCTYPE beans [<!ENTITY e0 'ha'>" + entities + "]><beans>&e9;</beans>"))
                .isInstanceOf(ProblemException.class);
    }

    @Test
    void theLimitsAreOneMegabyteAndOneHundredLevels() throws IOException {
        assertThat(meaning("<beans/>" + " ".repeat(1024 * 1024 - 8))).startsWith("ANNOTATED");
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return ' ';
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return length;
            }
        };
        assertThatThrownBy(() -> BeansXmlReader.read(endless, "beans.xml", new DiscoveryRules(List.of(), false, false)))
                .hasMessageContaining("limit of 1 MB");
        IntFunction<String> nested = levels ->
                "<beans xmlns:x='urn:x'>" + "<x:a>".repeat(levels - 1) + "</x:a>".repeat(levels - 1) + "</beans>";
        assertThat(meaning(nested.apply(100))).startsWith("ANNOTATED");
        assertThatThrownBy(() -> meaning(nested.apply(101))).hasMessageContaining("limit of 100 levels");
    }
}
