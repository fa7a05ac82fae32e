package dev.graft.tck;

import static java.util.Objects.requireNonNull;

import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jboss.cdi.tck.impl.testng.SingleTestClassMethodInterceptor;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;

/** Takes out what exclusions.txt lists, keeps every second class, and puts the web tests first. */
final class Selection implements IMethodInterceptor {
    private static final String TCK = "org.jboss.cdi.tck.";

    private final int half;

    Selection(int half) {
        this.half = half;
    }

    @Override
    public List<IMethodInstance> intercept(List<IMethodInstance> methods, ITestContext context) {
        Map<String, String> reasons = exclusions();
        Set<String> unused = new TreeSet<>(reasons.keySet());
        Map<String, Integer> excluded = new TreeMap<>();
        Pattern only = Pattern.compile(System.getProperty("tck.only", ""));
        String part = System.getProperty("tck.part", "all");
        if (!Set.of("all", "web", "core", "validation").contains(part)) {
            throw new IllegalArgumentException("tck.part is all, web, core or validation, and not " + part);
        }
        List<IMethodInstance> selected = new ArrayList<>();
        List<IMethodInstance> ofSe = new ArrayList<>();
        IMethodInstance runnerOfSe = null;
        for (IMethodInstance instance : new SingleTestClassMethodInterceptor().intercept(methods, context)) {
            ITestNGMethod method = instance.getMethod();
            List<String> matches =
                    keys(method).stream().filter(reasons::containsKey).toList();
            matches.forEach(unused::remove);
            if (!part.equals("all") && !part.equals(partOf(method))) {
                continue;
            }
            if (!matches.isEmpty()) {
                excluded.merge(reasons.get(matches.get(0)), 1, Integer::sum);
            } else if (method.getRealClass() == SeTck.class) {
                runnerOfSe = instance;
            } else if (only.matcher(keys(method).get(0)).find()) {
                (Arrays.asList(method.getGroups()).contains("se") ? ofSe : selected).add(instance);
            }
        }
        if (!ofSe.isEmpty()) {
            SeTck.take(ofSe.stream()
                    .map(each -> each.getMethod().getConstructorOrMethod().getMethod())
                    .toList());
            selected.add(requireNonNull(runnerOfSe));
        }
        if (!unused.isEmpty()) {
            throw new IllegalStateException("exclusions.txt names tests that do not exist: " + unused);
        }
        if (half == 0) {
            excluded.forEach((reason, count) -> System.out.println(count + " excluded: " + reason));
        }
        List<String> classes =
                selected.stream().map(Selection::classOf).distinct().sorted().toList();
        selected.removeIf(each -> classes.indexOf(classOf(each)) % 2 != half);
        // The sort is stable, so the TCK's own order holds within a class.
        selected.sort(Comparator.comparing(
                (IMethodInstance each) -> !partOf(each.getMethod()).equals("web")));
        return selected;
    }

    private static String classOf(IMethodInstance test) {
        return test.getMethod().getRealClass().getName();
    }

    static String partOf(ITestNGMethod method) {
        if (method.getRealClass().getName().startsWith("org.hibernate.beanvalidation.")) {
            return "validation";
        }
        return method.getRealClass()
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath()
                        .contains("cdi-tck-web-impl")
                ? "web"
                : "core";
    }

    private static List<String> keys(ITestNGMethod method) {
        String type = method.getRealClass().getName().replace(TCK, "");
        List<String> keys = new ArrayList<>(List.of(type + "#" + method.getMethodName(), type));
        Arrays.stream(method.getGroups()).forEach(group -> keys.add("group " + group));
        return keys;
    }

    /** The reason for each line that holds on this server. */
    private static Map<String, String> exclusions() {
        Map<String, String> reasons = new HashMap<>();
        String reason = "";
        for (String line : Project.io(() -> Files.readAllLines(Project.path("it-tests/tck/exclusions.txt")))) {
            String text = line.strip();
            if (text.startsWith("[")) {
                reason = text.substring(1, text.length() - 1);
            } else if (!text.isEmpty() && !text.startsWith("#") && holdsHere(reason)) {
                reasons.put(text, reason);
            }
        }
        return reasons;
    }

    private static boolean holdsHere(String reason) {
        return ServerKind.current().isJetty() ? !reason.startsWith("Tomcat:") : !reason.startsWith("Jetty:");
    }
}
