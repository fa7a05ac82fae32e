package dev.graft.internal.soap.http;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the parts of a MIME message and their headers without parsing it. The parser takes 8 KB for each boundary that it meets. */
record MimeOutline(int maxAttachments) {
    /** The standard allows 70. */
    private static final int MAX_BOUNDARY = 200;

    private static final int MAX_HEADER_LINES = 100;
    private static final int MAX_HEADER_BYTES = 16_384;

    MessageSize check(byte[] body, @Nullable String boundary) throws Refusal {
        if (boundary == null || boundary.isEmpty() || boundary.length() > MAX_BOUNDARY) {
            throw new Refusal("The message is malformed: its Content-Type needs a boundary of up to " + MAX_BOUNDARY
                    + " characters.");
        }
        String text = new String(body, StandardCharsets.ISO_8859_1);
        // The parser keeps the low byte of each character.
        String delimiter = "--"
                + boundary.chars()
                        .mapToObj(each -> Character.toString(each & 0xff))
                        .collect(Collectors.joining());
        int boundaries = 0;
        long headers = 0;
        for (int at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
            // One comes before the XML, and one at the end.
            if (++boundaries - 2 > maxAttachments) {
                throw new Refusal("The message has more than " + maxAttachments + " attachments. Send fewer, or have "
                        + MessageLimits.MAX_ATTACHMENTS.key() + " raised.");
            }
            if (boundaries == 1 || text.charAt(at - 1) == '\n' || text.charAt(at - 1) == '\r') {
                headers += headerLines(text, at + delimiter.length());
            }
        }
        return new MessageSize(body.length, headers, Math.max(0, boundaries - 1));
    }

    /** Those between the line of a boundary and the next empty one. */
    private static int headerLines(String text, int afterBoundary) throws Refusal {
        if (text.startsWith("--", afterBoundary)) {
            return 0;
        }
        int lines = 0;
        for (int end = text.indexOf('\n', afterBoundary); ; end = text.indexOf('\n', end + 1)) {
            if (lines > MAX_HEADER_LINES || (end < 0 ? text.length() : end) - afterBoundary > MAX_HEADER_BYTES) {
                throw new Refusal("A part of the message has more than " + MAX_HEADER_LINES + " lines or "
                        + MAX_HEADER_BYTES + " bytes of MIME headers. Send fewer.");
            }
            if (end < 0 || text.startsWith("\n", end + 1) || text.startsWith("\r\n", end + 1)) {
                return lines;
            }
            lines++;
        }
    }
}
