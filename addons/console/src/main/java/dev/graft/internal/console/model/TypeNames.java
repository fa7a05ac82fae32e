package dev.graft.internal.console.model;

import dev.graft.internal.text.Text;
import dev.graft.internal.weld.JavaTypes;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a type as a person writes it, such as {@code List<Cart>}. It initializes no class. */
final class TypeNames {
    private static final Pattern TOKEN = Pattern.compile("[<>,]|[^<>,\\s]+");

    private final BeanGraph graph;
    private final ClassLoader loader;

    TypeNames(BeanGraph graph, ClassLoader loader) {
        this.graph = graph;
        this.loader = loader;
    }

    Type parse(String text) {
        Deque<String> tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        Type type = next(tokens);
        if (!tokens.isEmpty()) {
            throw malformed();
        }
        return type;
    }

    private Type next(Deque<String> tokens) {
        String name = tokens.poll();
        if (name == null || "<>,".contains(name)) {
            throw malformed();
        }
        Class<?> raw = load(name);
        if (!"<".equals(tokens.peek())) {
            return raw;
        }
        List<Type> arguments = new ArrayList<>();
        do {
            tokens.poll();
            arguments.add(next(tokens));
        } while (",".equals(tokens.peek()));
        if (!">".equals(tokens.poll()) || arguments.size() != raw.getTypeParameters().length) {
            throw malformed();
        }
        return JavaTypes.parameterized(raw, arguments.toArray(Type[]::new));
    }

    private static BadQuestion malformed() {
        return new BadQuestion("Write a type such as shop.Cart or List<String>, with as many arguments as it takes.");
    }

    /** The full names that a name can stand for: itself, a nested class written with dots, or any with that simple name. */
    List<String> candidates(String name) {
        String dotted = name.replace('$', '.');
        List<String> matches = Stream.concat(
                        graph.explainer().catalog().all().stream()
                                .map(entry -> entry.header().name()),
                        graph.beans().stream()
                                .flatMap(bean -> bean.getTypes().stream())
                                .map(type -> type.getTypeName().replaceFirst("<.*", "")))
                .filter(known -> ("." + known.replace('$', '.')).endsWith("." + dotted))
                .distinct()
                .sorted()
                .toList();
        return matches.contains(name) ? List.of(name) : matches;
    }

    private Class<?> load(String name) {
        List<String> known = candidates(name);
        if (known.size() > 1) {
            throw new BadQuestion(Text.quoted(name) + " can mean "
                    + String.join(" or ", known.subList(0, Math.min(5, known.size()))) + ". Write the package too.");
        }
        for (String full : known.isEmpty() ? List.of(name, "java.lang." + name, "java.util." + name) : known) {
            try {
                return full.matches("boolean|byte|char|short|int|long|float|double")
                        ? primitive(full)
                        : Class.forName(full, false, loader);
            } catch (ClassNotFoundException | LinkageError tryTheNext) {
                // The error below names the type.
            }
        }
        throw new BadQuestion("The application cannot load a type " + Text.quoted(name) + ". Check its spelling.");
    }

    private static Class<?> primitive(String name) {
        return Stream.<Class<?>>of(
                        boolean.class,
                        byte.class,
                        char.class,
                        short.class,
                        int.class,
                        long.class,
                        float.class,
                        double.class)
                .filter(type -> type.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
