package dev.graft.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a descriptor into text that an XML parser takes, with every line where it was. */
public final class XmlText {
    private static final Pattern DECLARATION = Pattern.compile("\\A[\\s\\uFEFF]*+<\\?xml\\s[^>]*+>");
    private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([\\w.:-]+)");
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private XmlText() {}

    public static String of(byte[] bytes) {
        String text = decode(bytes);
        // The parser would refuse white space ahead of the declaration, and has no more use for it.
        Matcher declaration = DECLARATION.matcher(text);
        if (declaration.find()) {
            text = declaration.group().replaceAll("[^\\r\\n]", "") + text.substring(declaration.end());
        }
        int end = text.length();
        // Old editors and interrupted copies pad a file with Ctrl-Z or NUL.
        while (end > 0 && (text.charAt(end - 1) == 0x1A || text.charAt(end - 1) == 0)) {
            end--;
        }
        return text.substring(0, end).replace("\uFEFF", "").replace('\u00A0', ' ');
    }

    /** Whether there is nothing but white space and comments. */
    static boolean isEmpty(String text) {
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
                continue;
            }
            int close = text.startsWith("<!--", at) ? text.indexOf("-->", at + 4) : -1;
            if (close < 0) {
                return false;
            }
            at = close + 3;
        }
        return true;
    }

    /** The bytes count for more than the declaration, which editors do not update when they save. */
    private static String decode(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        if (wide != null) {
            return new String(bytes, wide);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
            String guess = new String(bytes, start, bytes.length - start, WINDOWS);
            Charset declared = declaredCharset(guess);
            return declared == null ? guess : new String(bytes, start, bytes.length - start, declared);
        }
    }

    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)
                || (bytes.length >= 4 && bytes[0] != 0 && (bytes[1] | bytes[2] | bytes[3]) == 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0) && bytes.length >= 4) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length >= 2 && bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0) ? StandardCharsets.UTF_16BE : null;
    }

    private static @Nullable Charset declaredCharset(String text) {
        Matcher declaration = DECLARATION.matcher(text);
        Matcher encoding = ENCODING.matcher(declaration.find() ? declaration.group() : "");
        if (!encoding.find() || encoding.group(1).matches("(?i)utf.*|(us-)?ascii")) {
            return null;
        }
        try {
            return Charset.forName(encoding.group(1));
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
