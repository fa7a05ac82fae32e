package dev.graft.internal.web.access;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.access.EntryPoint;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.spi.AccessRule;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the addresses of an application, with what the server's constraints say about each. */
public record WebEntryPoints(ServletContext context, ServerAccess server) {
    private static final String OTHER_METHODS = "";

    /** The servlets, and the patterns that only a constraint has, such as those of pages and files. */
    Stream<EntryPoint> servletsAndPages() {
        Set<String> mapped = new HashSet<>();
        List<EntryPoint> found = new ArrayList<>();
        context.getServletRegistrations()
                .forEach((name, servlet) -> servlet.getMappings().forEach(pattern -> {
                    mapped.add(pattern);
                    found.add(at("Servlet", pattern, name));
                }));
        Stream.ofNullable(server.constraints())
                .flatMap(constraints -> constraints.all().stream())
                .map(Constraint::pattern)
                .filter(mapped::add)
                .forEach(pattern -> found.add(at("Path", pattern, "")));
        return found.stream();
    }

    /** {@code target} is what serves the pattern, or the empty string. */
    public EntryPoint at(String kind, String pattern, String target) {
        String name = (pattern.isEmpty() ? "/" : pattern) + (target.isEmpty() ? "" : " (" + target + ")");
        Constraints constraints = server.constraints();
        if (constraints == null) {
            return new EntryPoint(kind, name, "The server does not tell", "");
        }
        // A path that matches the pattern, and no narrower one.
        String path = pattern.equals("/")
                ? "/\0"
                : pattern.isEmpty() ? "/" : pattern.replace("/*", "/\0").replace("*.", "/\0.");
        List<Constraint> applying = constraints.at(path);
        AccessRule usual = constraints.ruleAt(path, OTHER_METHODS);
        String exceptions = applying.stream()
                .flatMap(each -> Stream.concat(each.methods().stream(), each.omitted().stream()))
                .distinct()
                .sorted()
                .filter(method -> !constraints.ruleAt(path, method).equals(usual))
                .map(method -> method + ": " + constraints.ruleAt(path, method) + ". ")
                .collect(joining());
        String who = (exceptions.isEmpty() ? "" : exceptions + "Other methods: ")
                + usual
                + (applying.stream().anyMatch(Constraint::confidential) ? ", over TLS" : "");
        return new EntryPoint(
                kind,
                name,
                who,
                who.equals(AccessRule.OPEN.toString())
                        ? ""
                        : "The server's constraint on " + applying.get(0).pattern());
    }
}
