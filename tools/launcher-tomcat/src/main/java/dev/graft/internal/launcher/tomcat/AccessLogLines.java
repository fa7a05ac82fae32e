package dev.graft.internal.launcher.tomcat;

import java.io.CharArrayWriter;
import java.util.function.Consumer;
import org.apache.catalina.valves.AbstractAccessLogValve;

/** Hands on a line in the combined log format for each request. */
final class AccessLogLines extends AbstractAccessLogValve {
    private final Consumer<String> lines;

    AccessLogLines(Consumer<String> lines) {
        this.lines = lines;
        setPattern("combined");
    }

    @Override
    protected void log(CharArrayWriter line) {
        lines.accept(line.toString());
    }
}
