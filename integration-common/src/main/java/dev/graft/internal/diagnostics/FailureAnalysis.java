package dev.graft.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;

/** Turns whatever has stopped a start into problems. */
public final class FailureAnalysis {
    /** Weld's messages for what {@link ValidationProblems} finds and says better. */
    private static final Pattern EXPLAINED = Pattern.compile("WELD-00(1408|1409|1410|1413|1435|1437|1443|1480|0072):");

    private static final Pattern CLASS_NAME = Pattern.compile("(?:[a-z]\\w*\\.)+[A-Z][\\w$]*");
    private static final Pattern DESCRIPTOR_LINE = Pattern.compile("[^\\s@\\[]*beans\\.xml, line \\d+");

    private FailureAnalysis() {}

    /** For a failure before Weld has discovered the beans, or after they have passed validation. */
    public static List<Problem> of(Throwable failure) {
        if (failure instanceof ProblemException known) {
            return known.list();
        }
        return errorsIn(failure)
                .flatMap(error -> known(error).orElseGet(() -> List.of(general(error))).stream())
                .toList();
    }

    /** Weld wraps what an extension throws. */
    private static Optional<List<Problem>> known(Throwable error) {
        return Causes.of(error)
                .filter(ProblemException.class::isInstance)
                .findFirst()
                .map(problems -> ((ProblemException) problems).list());
    }

    /** For a failure in the validation of beans or components. */
    public static List<Problem> ofValidation(
            Throwable failure, Explainer explainer, List<WeldManager> managers, List<Class<?>> components) {
        List<Problem> problems = new ArrayList<>(new ValidationProblems(explainer).find(managers, components));
        boolean found = !problems.isEmpty();
        if (failure instanceof ProblemException known) {
            problems.addAll(known.list());
        } else {
            errorsIn(failure)
                    .filter(error -> !found
                            || !EXPLAINED
                                    .matcher(String.valueOf(error.getMessage()))
                                    .find())
                    .forEach(error -> problems.add(general(error)));
        }
        return problems;
    }

    /** Adds, where a problem involves a jar that Weld Servlet would not have looked into, how to leave it out. */
    public static List<Problem> withImplicitArchives(List<Problem> problems, DiscoveredArchives discovered) {
        return problems.stream()
                .map(problem -> {
                    Set<String> named = CLASS_NAME
                            .matcher(problem.where() + " " + problem.why())
                            .results()
                            .map(MatchResult::group)
                            .collect(Collectors.toSet());
                    String jars = discovered.archives().stream()
                            .filter(archive ->
                                    archive.beansXml() == null && !archive.id().equals(BeanArchive.MAIN))
                            .filter(archive -> archive.candidates().stream().anyMatch(named::contains))
                            .map(BeanArchive::name)
                            .collect(joining(", "));
                    return jars.isEmpty()
                            ? problem
                            : new Problem(
                                    problem.where(),
                                    problem.why(),
                                    problem.remedy() + "\nThis involves " + jars
                                            + ", a bean archive without a beans.xml, which Weld"
                                            + " Servlet would ignore. To ignore it too, name it in "
                                            + CoreSettings.EXCLUDE_JARS.key()
                                            + ", or set " + CoreSettings.REQUIRE_BEANS_XML.key() + "=true.");
                })
                .toList();
    }

    /** Weld reports several errors as the suppressed exceptions of one. */
    private static Stream<Throwable> errorsIn(Throwable failure) {
        boolean isList = failure.getSuppressed().length > 0
                && String.valueOf(failure.getMessage()).startsWith("Exception List");
        return isList ? Arrays.stream(failure.getSuppressed()).flatMap(FailureAnalysis::errorsIn) : Stream.of(failure);
    }

    private static Problem general(Throwable error) {
        Throwable root = Causes.rootOf(error);
        String message = String.valueOf(error.getMessage()).replaceAll("\\s*StackTrace:?\\s*$", "");
        if (message.startsWith("WELD-") && (root == error || message.equals(root.getMessage()))) {
            return new Problem(placeIn(message), message, "Change that declaration: CDI does not allow it.");
        }
        Throwable telling = tellingCauseOf(error);
        if (String.valueOf(telling.getMessage()).contains("jakarta.el.ExpressionFactory")) {
            return new Problem(
                    placeIn(message),
                    "It needs an implementation of the Expression Language, and there is none: " + telling.getMessage(),
                    "Add org.glassfish.expressly:expressly, or switch on the server's module for JSP.");
        }
        if (telling instanceof ClassNotFoundException || telling instanceof NoClassDefFoundError) {
            String missing = String.valueOf(telling.getMessage()).replace('/', '.');
            return new Problem(
                    placeIn(message),
                    "It needs the class " + missing + ", which is missing.",
                    missing.startsWith("jakarta.websocket.")
                            ? "Add jakarta.websocket-api and jakarta.websocket-client-api, or switch on the server's WebSocket module."
                            : "Add the jar that has it.");
        }
        String where = Arrays.stream(telling.getStackTrace())
                .filter(frame -> !frame.getClassName()
                        .matches("(java|jdk|sun|jakarta|org\\.jboss\\.weld|dev\\.graft\\.internal)\\..*"))
                .findFirst()
                .map(StackTraceElement::toString)
                .orElseGet(() -> placeIn(message));
        return new Problem(
                where,
                "This was thrown: " + telling + (telling == root ? "" : "\nAt the root of it is: " + root),
                "Remove its cause. The stack trace follows this report.");
    }

    /** The first that says something of its own. The deepest is often a library's last, optional attempt. */
    private static Throwable tellingCauseOf(Throwable error) {
        return Causes.of(error).filter(each -> !onlyWraps(each)).findFirst().orElse(error);
    }

    private static boolean onlyWraps(Throwable failure) {
        Throwable cause = failure.getCause();
        String message = failure.getMessage();
        return cause != null
                && (message == null
                        || (cause.getMessage() != null && message.contains(cause.getMessage()))
                        || message.contains(cause.getClass().getName())
                        || failure.getClass()
                                .getName()
                                .matches("(org\\.jboss\\.weld|jakarta\\.(enterprise|ejb|servlet)|dev\\.graft)\\..*"))
                && !(failure instanceof NoClassDefFoundError);
    }

    private static String placeIn(String message) {
        return Stream.concat(
                        DESCRIPTOR_LINE.matcher(message).results(),
                        CLASS_NAME.matcher(message).results())
                .map(MatchResult::group)
                .filter(name -> !name.matches("(java|jakarta|org\\.jboss\\.weld)\\..*"))
                .findFirst()
                .orElse("the application");
    }
}
