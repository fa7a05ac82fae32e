package dev.graft.internal.console.model;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.diagnostics.Reason;
import dev.graft.internal.discovery.BeansDescriptor;
import dev.graft.internal.discovery.ClassCatalog;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.WeldBeans;
import jakarta.decorator.Decorator;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.NormalScope;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Stereotype;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.interceptor.Interceptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Answers "why?" with the reasoning of the failure report. */
public final class ResolutionAnswers {
    private static final int LONGEST = 500;
    private static final int MOST_ANSWERS = 100;
    private static final Pattern QUALIFIER = Pattern.compile("@?([\\w.$]+)(\\((?:\"[^\"]*\"|[^)\"])*\\))?[\\s,]*");

    private final BeanGraph graph;
    private final BeanViews views;
    private final TypeNames types;
    private final WeldManager manager;

    public ResolutionAnswers(BeanGraph graph, ApplicationModel application) {
        this.graph = graph;
        this.views = new BeanViews(graph);
        this.types = new TypeNames(graph, application.loader());
        this.manager = application.managers().get(0);
    }

    private static String given(@Nullable String text, String parameter) {
        if (text == null || text.isBlank() || text.length() > LONGEST) {
            throw new BadQuestion("Give the parameter " + parameter + ", with at most " + LONGEST + " characters.");
        }
        return text.strip();
    }

    public List<Map<String, @Nullable Object>> aboutClass(@Nullable String name) {
        return types.candidates(given(name, "class")).stream()
                .limit(MOST_ANSWERS)
                .map(this::aboutKnownClass)
                .toList();
    }

    private Map<String, @Nullable Object> aboutKnownClass(String name) {
        Bean<?> bean = graph.beans().stream()
                .filter(each -> WeldBeans.isOfClass(each)
                        && each.getBeanClass().getName().equals(name))
                .findFirst()
                .orElse(null);
        ClassCatalog.Entry found = graph.explainer().catalog().find(name);
        Reason reason;
        if (bean != null) {
            reason = new Reason(whyABean(bean, found), "");
        } else if (found != null) {
            reason = graph.explainer().whyNotABean(found);
        } else {
            reason = new Reason(
                    "is in none of the application's archives", "Ask which bean would be injected for this type.");
        }
        return new Fields()
                .with("class", name)
                .with("origin", found == null ? null : found.place().entry().name())
                .with("isBean", bean != null)
                .with("bean", graph.id(bean))
                .with("why", reason.why())
                .with("remedy", reason.remedy())
                .map();
    }

    private static String whyABean(Bean<?> bean, ClassCatalog.@Nullable Entry found) {
        if (found == null || !found.place().verdict().isBeanArchive()) {
            return "was added by an extension";
        }
        String defining = Arrays.stream(bean.getBeanClass().getAnnotations())
                .map(Annotation::annotationType)
                .filter(type -> type == Dependent.class
                        || type == Interceptor.class
                        || type == Decorator.class
                        || type.isAnnotationPresent(NormalScope.class)
                        || type.isAnnotationPresent(Stereotype.class))
                .map(type -> "@" + type.getSimpleName())
                .collect(joining(" and "));
        BeansDescriptor beansXml = found.place().beansXml();
        if (!defining.isEmpty()) {
            return "is in a bean archive, and has the bean defining annotation " + defining;
        }
        return beansXml != null && beansXml.mode() == BeanDiscoveryMode.ALL
                ? "is in an archive whose beans.xml has the mode all"
                : "was added by an extension";
    }

    /** As an injection point in the application's own classes would be served. */
    public Map<String, @Nullable Object> aboutInjection(@Nullable String typeText, @Nullable String qualifierText) {
        Type type = types.parse(given(typeText, "type"));
        Set<Annotation> qualifiers = qualifierText == null || qualifierText.isBlank()
                ? Set.of(Default.Literal.INSTANCE)
                : qualifiers(given(qualifierText, "qualifiers"));
        Set<Bean<?>> winners;
        try {
            winners = BeanManagers.resolve(type, qualifiers, manager);
        } catch (IllegalArgumentException e) {
            throw new BadQuestion(String.valueOf(e.getMessage()));
        }
        Map<String, Bean<?>> byName =
                graph.beans().stream().collect(Collectors.toMap(Names::of, bean -> bean, (first, second) -> first));
        return new Fields()
                .with("type", type.getTypeName())
                .with("qualifiers", Names.of(qualifiers))
                .with("outcome", winners.isEmpty() ? "unsatisfied" : winners.size() == 1 ? "resolved" : "ambiguous")
                .with(
                        "winners",
                        winners.stream()
                                .sorted(Comparator.comparing(Names::of))
                                .map(bean -> views.summary(bean).map())
                                .toList())
                .with(
                        "losers",
                        graph.explainer().losers(type, qualifiers, manager, winners).stream()
                                .limit(MOST_ANSWERS)
                                .map(loser -> new Fields()
                                        .with("label", loser.name())
                                        .with("bean", graph.id(byName.get(loser.name())))
                                        .with("origin", loser.place())
                                        .with("why", loser.reason().why())
                                        .with("remedy", loser.reason().remedy())
                                        .map())
                                .toList())
                .map();
    }

    private Set<Annotation> qualifiers(String text) {
        Set<Annotation> qualifiers = new HashSet<>();
        Matcher next = QUALIFIER.matcher(text);
        for (int at = 0; at < text.length(); at = next.end()) {
            if (!next.region(at, text.length()).lookingAt()) {
                throw new BadQuestion("Write qualifiers as in the source, such as @Fast @Named(\"cart\").");
            }
            qualifiers.add(qualifier(
                    next.group(1).replaceFirst(".*[.$]", ""),
                    Objects.toString(next.group(2), "").replaceFirst("^\\(\\s*value\\s*=\\s*", "(")));
        }
        return qualifiers;
    }

    private Annotation qualifier(String name, String members) {
        if (name.equals("Named") && members.matches("\\(\".*\"\\)")) {
            return NamedLiteral.of(members.substring(2, members.length() - 2));
        }
        List<Annotation> ofName = graph.qualifiers().stream()
                .filter(known -> known.annotationType().getSimpleName().equals(name))
                .toList();
        return ofName.stream()
                .filter(known -> Names.of(known).replace(" ", "").equals(("@" + name + members).replace(" ", "")))
                .findFirst()
                .orElseThrow(() -> new BadQuestion("No bean or injection point has the qualifier "
                        + Text.quoted("@" + name + members) + "."
                        + (ofName.isEmpty() ? " Check its spelling." : " These are in use: " + Names.of(ofName))));
    }
}
