package dev.graft.internal.ejb.model;

import dev.graft.internal.ejb.descriptor.EjbJar;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.ejb.TransactionAttributeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the links between beans, and from ejb-jar.xml to beans, that lead nowhere. */
record ModuleChecks(Map<String, BeanDefinition<?>> beans, EjbJar jar, ClassLoader loader) {
    void check() {
        List<Runnable> checks = new ArrayList<>();
        Set<String> done = new HashSet<>();
        beans.values().stream()
                .filter(BeanDefinition::isSingleton)
                .forEach(bean -> checks.add(() -> checkOrder(bean, List.of(), done)));
        for (String kind : List.of("container-transaction", "method-permission", "exclude-list")) {
            jar.assembly(kind)
                    .forEach(rule ->
                            rule.children("method").forEach(method -> checks.add(() -> checkMethod(rule, method))));
        }
        jar.assembly("interceptor-binding").forEach(binding -> checks.add(() -> checkBinding(binding)));
        jar.all("interceptors", "interceptor")
                .forEach(each -> checks.add(() -> Values.type(each, "interceptor-class", loader)));
        Problems.collect(checks, Runnable::run);
    }

    private void checkOrder(BeanDefinition<?> bean, List<String> waiting, Set<String> done) {
        List<String> path =
                Stream.concat(waiting.stream(), Stream.of(bean.getEjbName())).toList();
        if (waiting.contains(bean.getEjbName())) {
            throw new ProblemException(
                    bean.toString(),
                    "Its @DependsOn forms a cycle: "
                            + Text.plain(
                                    String.join(" -> ", path.subList(path.indexOf(bean.getEjbName()), path.size())))
                            + ".",
                    "Remove one of these. A singleton that is only called starts by itself.");
        }
        if (!done.add(bean.getEjbName())) {
            return;
        }
        Problems.collect(bean.dependsOn(), name -> {
            BeanDefinition<?> other = beans.get(name);
            if (other == null || !other.isSingleton()) {
                throw new ProblemException(
                        bean.toString(),
                        "It depends on " + Text.quoted(name) + ", and no @Singleton has that name.",
                        "Give the bean's name, which by default is the simple name of its class.");
            }
            checkOrder(other, path, done);
        });
    }

    private void checkMethod(XmlElement rule, XmlElement method) {
        BeanDefinition<?> bean = namedIn(method);
        new BeanChecks(bean).checkPattern(method);
        if (rule.name().equals("container-transaction")) {
            TransactionAttributeType unused = Values.choice(rule, "trans-attribute", TransactionAttributeType.class);
            if (bean.managesTransactions()) {
                throw new ProblemException(
                        rule.location(),
                        bean + " manages its own transactions, so this attribute would have no effect.",
                        "Remove the element.");
            }
            return;
        }
        if (rule.name().equals("method-permission")
                && rule.child("role-name") == null
                && rule.child("unchecked") == null) {
            throw new ProblemException(
                    rule.location(), "<method-permission> has no <role-name>.", "Add one, or <unchecked/>.");
        }
    }

    private void checkBinding(XmlElement binding) {
        List<Class<?>> unused = Values.types(binding, "interceptor-class", loader);
        if (!binding.requiredText("ejb-name").equals("*")) {
            binding.children("method").forEach(new BeanChecks(namedIn(binding))::checkPattern);
        } else if (binding.children().stream().anyMatch(child -> child.name().matches("method|exclude-.*"))) {
            throw new ProblemException(
                    binding.location(),
                    "A binding for all beans can only list interceptors.",
                    "Name a bean in <ejb-name>.");
        }
    }

    private BeanDefinition<?> namedIn(XmlElement element) {
        String name = Values.beanName(element.requiredText("ejb-name"));
        BeanDefinition<?> bean = beans.get(name);
        if (bean == null) {
            throw new ProblemException(
                    element.location(),
                    "There is no session bean " + Text.quoted(name) + ".",
                    "Correct <ejb-name>, or remove the element.");
        }
        return bean;
    }
}
