package dev.graft.internal.launcher.support;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;

/** Sets {@code java.util.logging} up for a program: one line for each entry, and no chatter from the server. */
public final class ConsoleLog {
    /** A logger keeps its level only while something holds it. */
    private static final List<Logger> SERVERS = Stream.of(
                    "org.apache.catalina.core.StandardService",
                    "org.apache.catalina.core.StandardEngine",
                    "org.apache.catalina.startup.ContextConfig",
                    "org.apache.coyote",
                    "org.apache.jasper.servlet.TldScanner",
                    "org.eclipse.jetty")
            .map(Logger::getLogger)
            .toList();

    /** Jetty's Jasper warns there of three schemas that it lacks and does not need. */
    private static final Logger SCHEMAS = Logger.getLogger("org.apache.tomcat.util.descriptor.DigesterFactory");

    private static final List<Logger> LIBRARIES = Stream.of("org.jboss.weld", "org.hibernate", "com.arjuna")
            .map(Logger::getLogger)
            .toList();

    private ConsoleLog() {}

    /** Ends what {@link #muteWhile} or {@link #collectErrors} has begun. */
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    /** Does nothing if the JVM has a configuration of its own. A step of a build needs neither the time nor the logger. */
    public static void install(boolean inBuild) {
        if (Stream.of("config.file", "config.class", "manager")
                .anyMatch(key -> System.getProperty("java.util.logging." + key) != null)) {
            return;
        }
        SERVERS.forEach(logger -> logger.setLevel(Level.WARNING));
        SCHEMAS.setLevel(Level.SEVERE);
        if (inBuild) {
            LIBRARIES.forEach(logger -> logger.setLevel(Level.WARNING));
        }
        Logger root = Logger.getLogger("");
        Stream.of(root.getHandlers()).filter(ConsoleHandler.class::isInstance).forEach(root::removeHandler);
        // Tomcat would give a ConsoleHandler its own formatter.
        root.addHandler(new StreamHandler(System.err, new OneLine(inBuild)) {
            @Override
            public synchronized void publish(LogRecord entry) {
                super.publish(entry);
                flush();
            }

            @Override
            public synchronized void close() {
                flush();
            }
        });
    }

    /** Leaves out the entries below a level, and those of all but Graft while a condition holds. */
    public static Scope muteWhile(BooleanSupplier condition, Level least) {
        List<Handler> handlers = Stream.of(Logger.getLogger("").getHandlers())
                .filter(each -> each.getFilter() == null)
                .toList();
        handlers.forEach(handler -> handler.setFilter(entry -> entry.getLevel().intValue() >= least.intValue()
                && ("dev.graft".equals(entry.getLoggerName()) || !condition.getAsBoolean())));
        return () -> handlers.forEach(handler -> handler.setFilter(null));
    }

    /** Passes on each error that is logged, and each warning that has an exception. */
    public static Scope collectErrors(Consumer<LogRecord> errors) {
        Handler collector = new Handler() {
            @Override
            public void publish(LogRecord entry) {
                if (entry.getLevel().intValue()
                        >= (entry.getThrown() == null ? Level.SEVERE : Level.WARNING).intValue()) {
                    errors.accept(entry);
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        Logger.getLogger("").addHandler(collector);
        return () -> Logger.getLogger("").removeHandler(collector);
    }

    /** It does without {@code String.format}, whose first use for a date loads the data of the locale. */
    private static final class OneLine extends Formatter {
        private final boolean inBuild;

        OneLine(boolean inBuild) {
            this.inBuild = inBuild;
        }

        @Override
        public String format(LogRecord entry) {
            StringWriter text = new StringWriter();
            if (inBuild) {
                text.append("[" + entry.getLevel().getName() + "] ");
            } else {
                // With a last digit, the text always has its seconds and its milliseconds.
                String time = LocalDateTime.ofInstant(
                                entry.getInstant()
                                        .truncatedTo(ChronoUnit.MILLIS)
                                        .plusNanos(1),
                                ZoneOffset.UTC)
                        .toString();
                text.append(time, 0, "2000-01-01T00:00:00.000".length())
                        .append("Z " + entry.getLevel().getName() + " [" + entry.getLoggerName() + "] ");
            }
            text.append(formatMessage(entry)).append(System.lineSeparator());
            if (entry.getThrown() != null) {
                entry.getThrown().printStackTrace(new PrintWriter(text));
            }
            return text.toString();
        }
    }
}
