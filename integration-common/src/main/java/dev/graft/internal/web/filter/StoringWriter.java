package dev.graft.internal.web.filter;

import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The writer of a {@link StoringResponse}. All methods of a {@code PrintWriter} that write lead to these. */
final class StoringWriter extends PrintWriter {
    private final PrintWriter writer;
    private final StoringResponse response;

    StoringWriter(PrintWriter writer, StoringResponse response) {
        super(writer);
        this.writer = writer;
        this.response = response;
    }

    boolean wraps(PrintWriter other) {
        return writer == other;
    }

    @Override
    public void write(int character) {
        response.beforeWriting(1);
        writer.write(character);
    }

    @Override
    public void write(char[] text, int offset, int length) {
        response.beforeWriting(length);
        writer.write(text, offset, length);
    }

    @Override
    public void write(String text, int offset, int length) {
        response.beforeWriting(length);
        writer.write(text, offset, length);
    }

    @Override
    public void println() {
        response.beforeWriting(2);
        writer.println();
    }

    /** Jetty's writer formats in the locale of the response. */
    @Override
    public PrintWriter format(String format, Object... arguments) {
        response.beforeWriting(format.length());
        writer.format(format, arguments);
        return this;
    }

    @Override
    public PrintWriter format(@Nullable Locale locale, String format, Object... arguments) {
        response.beforeWriting(format.length());
        writer.format(locale, format, arguments);
        return this;
    }

    @Override
    public void flush() {
        response.beforeSending();
        writer.flush();
    }

    @Override
    public boolean checkError() {
        response.beforeSending();
        return writer.checkError();
    }

    @Override
    public void close() {
        response.beforeSending();
        writer.close();
    }
}
