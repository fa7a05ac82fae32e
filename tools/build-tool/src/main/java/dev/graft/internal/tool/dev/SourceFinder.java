package dev.graft.internal.tool.dev;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.tool.project.Mistake;
import dev.graft.internal.tool.project.ProjectDescription;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the line of the project that a failed start is about. */
record SourceFinder(ProjectDescription project) {
    private static final Pattern DESCRIPTOR =
            Pattern.compile("((?:META|WEB)-INF/(?!classes/)[\\w./-]+\\.xml),? (?:at )?line ([0-9]{1,7})");
    private static final Pattern IN_WEB_XML =
            Pattern.compile("(?s)/WEB-INF/web\\.xml.{0,500}?lineNumber: ([0-9]{1,7})");
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+(?:[.$][\\p{L}_][\\p{L}\\p{N}_]*+){1,30}");
    private static final int DEEPEST = 20;

    /** Each problem is its place, its cause and its remedy. {@code errors} may have the exception behind them. */
    List<Mistake> ofReport(List<List<String>> problems, List<LogRecord> errors) {
        List<Mistake> mistakes = new ArrayList<>();
        for (List<String> problem : problems) {
            Mistake plain = new Mistake(problem.get(0), problem.get(1), problem.get(2));
            Stream<Supplier<Optional<Mistake>>> ways = Stream.of(
                    () -> inDescriptor(plain),
                    () -> inClassOf(plain.where(), plain),
                    () -> errors.stream()
                            .flatMap(each -> inTrace(each.getThrown(), plain).stream())
                            .findFirst(),
                    () -> inClassOf(plain.why(), plain));
            mistakes.add(ways.flatMap(way -> way.get().stream()).findFirst().orElse(plain));
        }
        return mistakes;
    }

    /** For a start that the server has failed. */
    List<Mistake> ofLog(List<LogRecord> errors) {
        List<Mistake> mistakes = new ArrayList<>();
        for (LogRecord error : errors) {
            String causes =
                    causesOf(error.getThrown()).map(cause -> "\n" + cause).collect(joining());
            Mistake plain = new Mistake("the server", new SimpleFormatter().formatMessage(error) + causes, "");
            mistakes.add(
                    inTrace(error.getThrown(), plain).or(() -> inWebXml(plain)).orElse(plain));
        }
        return mistakes.isEmpty()
                ? List.of(new Mistake("the server", "It gives no reason.", "Look at the log."))
                : mistakes;
    }

    private static Stream<Throwable> causesOf(@Nullable Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST);
    }

    /** The innermost cause counts, and the innermost line of the project's in it. */
    private Optional<Mistake> inTrace(@Nullable Throwable failure, Mistake plain) {
        List<Throwable> causes = new ArrayList<>(causesOf(failure).toList());
        Collections.reverse(causes);
        for (Throwable cause : causes) {
            for (StackTraceElement frame : cause.getStackTrace()) {
                Optional<Path> file = frame.getLineNumber() > 0
                        ? sourceOf(frame.getClassName().replaceFirst("\\$.*", ""))
                        : Optional.empty();
                if (file.isPresent()) {
                    return Optional.of(at(plain, file.get(), frame.getLineNumber()));
                }
            }
        }
        return Optional.empty();
    }

    /** Jetty's parser knows the line and not the file, which only the message around it has. */
    private Optional<Mistake> inWebXml(Mistake plain) {
        Matcher found = IN_WEB_XML.matcher(plain.why());
        return found.find()
                ? descriptor("WEB-INF/web.xml").map(file -> at(plain, file, Long.parseLong(found.group(1))))
                : Optional.empty();
    }

    private Optional<Mistake> inDescriptor(Mistake plain) {
        Matcher found = DESCRIPTOR.matcher(plain.where());
        return found.find()
                ? descriptor(found.group(1)).map(file -> at(plain, file, Long.parseLong(found.group(2))))
                : Optional.empty();
    }

    /** Only if one module alone has such a file. */
    private Optional<Path> descriptor(String name) {
        List<Path> files = Stream.concat(
                        project.webRoots().stream(),
                        project.modules().stream().flatMap(module -> module.resources().stream()))
                .map(folder -> folder.resolve(name))
                .filter(file -> !name.contains("..") && Files.isRegularFile(file))
                .toList();
        return files.size() == 1 ? Optional.of(files.get(0)) : Optional.empty();
    }

    /** For the first name in a text that is a class of the project, or a member of one. */
    private Optional<Mistake> inClassOf(String text, Mistake plain) {
        for (String name : NAME.matcher(text)
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList()) {
            List<String> steps = List.of(name.split("[.$]", -1));
            for (int end = steps.size(); end > 0; end--) {
                Optional<Path> file = sourceOf(String.join(".", steps.subList(0, end)));
                if (file.isPresent()) {
                    return Optional.of(at(plain, file.get(), lineOf(steps.get(steps.size() - 1), file.get())));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Path> sourceOf(String className) {
        return project.modules().stream()
                .flatMap(module -> module.sources().stream())
                .filter(folder ->
                        className.chars().allMatch(letter -> letter == '.' || Character.isJavaIdentifierPart(letter)))
                .map(folder -> folder.resolve(className.replace('.', '/') + ".java"))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** The first line that looks like the declaration of a name, which follows a type or a keyword. */
    private static long lineOf(String name, Path file) {
        Pattern declaration = Pattern.compile(
                "^(?!\\s*(import|package|return|\\*|/[/*])).*[\\w>\\]]\\s+" + Pattern.quote(name) + "\\b");
        List<String> lines = MistakePage.linesOf(file);
        return IntStream.range(0, lines.size())
                        .filter(i -> declaration.matcher(lines.get(i)).find())
                        .findFirst()
                        .orElse(0)
                + 1L;
    }

    private static Mistake at(Mistake plain, Path file, long line) {
        return new Mistake(plain.where(), plain.why(), plain.remedy(), file, line);
    }
}
