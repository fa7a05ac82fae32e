package dev.graft.internal.soap.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageLimitsTest {
    private static final String XML = "text/xml";
    private static final String PARTS = "multipart/related; boundary=b; type=\"application/xop+xml\"";
    private static final String INCLUDE =
            "<x:Include xmlns:x='http://www.w3.org/2004/08/xop/include' href='cid:a%40b'/>";

    private final MessageLimits limits = new MessageLimits(1000, 3, 2, 2);

    private void check(String body, String type) throws Refusal {
        limits.check(body.getBytes(UTF_8), type);
    }

    private static String withAttachment(String root) {
        return "--b\r\nContent-Type: application/xop+xml\r\n\r\n" + root + "\r\n--b\r\nContent-Id: <a@b>\r\n\r\n"
                + "x".repeat(600) + "\r\n--b--\r\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "no XML", "<a>", "<a></b>", "<a>&unknown;</a>", "<a/><b/>", "<a>\0</a>"})
    void whatIsNoXmlIsMalformed(String body) {
        assertThatThrownBy(() -> check(body, XML))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("The message is malformed");
    }

    @Test
    void aDtdIsRefusedInAMessageAndInItsRootPart() {
        assertThatThrownBy(() -> check("<!DOCTYPE a><a/>", XML)).hasMessageContaining("has a DTD");
        assertThatThrownBy(() -> check(withAttachment("<!DOCTYPE a><a/>"), PARTS))
                .hasMessageContaining("has a DTD");
    }

    @Test
    void theDepthMayReachItsLimit() {
        assertThatCode(() -> check("<a><b><c/><c/></b><b><c/></b></a>", XML)).doesNotThrowAnyException();
        assertThatThrownBy(() -> check("<a><b><c><d/></c></b></a>", XML))
                .hasMessageContainingAll("more than 3 elements deep", "graft.soap.maxDepth");
    }

    @Test
    void soMayTheSize() throws Exception {
        assertThat(limits.read(new ByteArrayInputStream(new byte[1000]), -1)).hasSize(1000);
        assertThatThrownBy(() -> limits.read(new ByteArrayInputStream(new byte[1001]), -1))
                .hasMessageContainingAll("larger than 1000 bytes", "graft.soap.maxMessageSize");
    }

    @Test
    void aBodyThatIsAnnouncedTooLargeIsNotRead() {
        ByteArrayInputStream body = new ByteArrayInputStream(new byte[1001]);

        assertThatThrownBy(() -> limits.read(body, 1001)).isInstanceOf(Refusal.class);
        assertThat(body.available()).isEqualTo(1001);
    }

    @Test
    void anAttachmentCountsAsOftenAsItIsIncluded() {
        assertThatCode(() -> check(withAttachment("<a>" + INCLUDE + "</a>"), PARTS))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> check(withAttachment("<a>" + INCLUDE + INCLUDE + "</a>"), PARTS))
                .hasMessageContaining("larger than 1000 bytes");
    }

    @Test
    void headersAreCountedAndTheElementsOfTheBodyAreNot() {
        String envelope =
                "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Header>%s</s:Header><s:Body><a/><a/><a/></s:Body></s:Envelope>";
        assertThatCode(() -> check(envelope.formatted("<h/>".repeat(2)), XML)).doesNotThrowAnyException();
        assertThatThrownBy(() -> check(envelope.formatted("<h/>".repeat(3)), XML))
                .hasMessageContainingAll("more than 2 headers", "graft.soap.maxHeaders");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\n"})
    void attachmentsAreCountedBeforeAnyIsParsed(String lineEnd) {
        String message = "--b\nContent-Type: text/xml\n\n<a/>\n%s--b--\n";
        String attachment = "--b\n\nx\n";
        assertThatCode(() -> check(message.formatted(attachment.repeat(2)).replace("\n", lineEnd), PARTS))
                .doesNotThrowAnyException();
        assertThatThrownBy(() ->
                        check(message.formatted(attachment.repeat(200_000)).replace("\n", lineEnd), PARTS))
                .hasMessageContainingAll("more than 2 attachments", "graft.soap.maxAttachments");
    }

    @ParameterizedTest
    @CsvSource({"101, 1", "1, 17000"})
    void theHeadersOfAnAttachmentAreBoundedInNumberAndLength(int lines, int length) {
        String headers = ("A: " + "x".repeat(length) + "\r\n").repeat(lines);
        assertThatThrownBy(() -> check(withAttachment("<a/>").replace("Content-Id", headers + "Content-Id"), PARTS))
                .hasMessageContaining("more than 100 lines or 16384 bytes of MIME headers");
    }

    @Test
    void theCharsetOfTheRequestCounts() {
        assertThatCode(() -> limits.check(
                        "<a>Zoë</a>".getBytes(StandardCharsets.ISO_8859_1), "text/xml; charset=ISO-8859-1"))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({
        "text/xml, true",
        "Application/SOAP+XML; charset=utf-8, true",
        "multipart/related; boundary=b, true",
        "application/fastinfoset, false",
        "text/plain, false"
    })
    void onlyXmlIsTaken(String type, boolean taken) {
        assertThat(MessageLimits.isXml(type)).isEqualTo(taken);
    }
}
