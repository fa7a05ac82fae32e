package dev.graft.internal.ejb.model;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.descriptor.MethodInterface;
import dev.graft.internal.ejb.descriptor.MethodPattern;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.AccessRule;
import dev.graft.spi.ProblemException;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.LocalHome;
import jakarta.ejb.Lock;
import jakarta.ejb.RemoteHome;
import jakarta.ejb.Remove;
import jakarta.ejb.SessionBean;
import jakarta.ejb.TransactionAttribute;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Finds what a bean declares and Graft could not honour. */
record BeanChecks(BeanDefinition<?> bean) {
    private static final List<Class<? extends Annotation>> OF_CLASSES =
            List.of(RolesAllowed.class, DenyAll.class, TransactionAttribute.class, Lock.class, Asynchronous.class);

    /** Weld cannot start with a class that fails this. */
    void checkClass() {
        Class<?> type = bean.getBeanClass();
        int modifiers = type.getModifiers();
        if (Modifier.isAbstract(modifiers)
                || Modifier.isFinal(modifiers)
                || (type.getEnclosingClass() != null && !Modifier.isStatic(modifiers))) {
            throw problem(
                    "A session bean cannot be abstract, final or an inner class.",
                    "Change the class, or move the annotation to a subclass.");
        }
        if (SessionBean.class.isAssignableFrom(type)
                || type.isAnnotationPresent(LocalHome.class)
                || type.isAnnotationPresent(RemoteHome.class)) {
            throw problem(
                    "Graft has no home interfaces and no jakarta.ejb.SessionBean.",
                    "Use a business interface, @PostConstruct and @Resource SessionContext.");
        }
    }

    void checkRules() {
        List<Runnable> checks = new ArrayList<>(
                List.of(this::checkKind, this::checkIntentions, () -> LifecycleMethods.of(bean), bean::runAs));
        bean.views()
                .all()
                .forEach(view -> Methods.ofView(view).forEach(method -> checks.add(() -> checkMethod(view, method))));
        Stream.of(bean.xml().children("concurrent-method"), bean.xml().children("remove-method"))
                .flatMap(List::stream)
                .flatMap(rule -> Stream.concat(rule.children("method").stream(), rule.children("bean-method").stream()))
                .forEach(pattern -> checks.add(() -> checkPattern(pattern)));
        bean.xml().children("async-method").forEach(pattern -> checks.add(() -> checkPattern(pattern)));
        Problems.collect(checks, Runnable::run);
    }

    void checkPattern(XmlElement element) {
        List<Executable> members = new ArrayList<>(bean.methods().all());
        Collections.addAll(members, bean.getBeanClass().getDeclaredConstructors());
        MethodPattern pattern = new MethodPattern(element);
        List<Executable> unused = pattern.select(members, bean.getBeanClass());
        MethodInterface unusedWay = pattern.way();
    }

    private void checkKind() {
        if (!bean.isSingleton() && (bean.startsEagerly() || !bean.dependsOn().isEmpty())) {
            ignored("@Startup and @DependsOn are for a @Singleton");
        }
        if (!bean.isStateful()
                && (bean.idleNanos() >= 0 || !bean.methods().with(Remove.class).isEmpty())) {
            ignored("@StatefulTimeout and @Remove are for a @Stateful bean");
        }
        if (!bean.isSingleton() && (bean.managesConcurrency() || isAnywhere(Lock.class))) {
            ignored("@Lock and @ConcurrencyManagement are for a @Singleton");
        }
        if (bean.managesConcurrency() && (isAnywhere(Lock.class) || isAnywhere(AccessTimeout.class))) {
            ignored("@Lock and @AccessTimeout are for a bean that does not manage its own concurrency");
        }
        if (bean.managesTransactions() && isAnywhere(TransactionAttribute.class)) {
            ignored("@TransactionAttribute is for a bean that does not manage its own transactions");
        }
    }

    /** What the specification leaves open or ignores, and the author has most likely not meant that way. */
    private void checkIntentions() {
        Set<String> open = new TreeSet<>();
        boolean guarded = false;
        for (Class<?> view : bean.views().all()) {
            for (Method called : Methods.ofView(view)) {
                Method method =
                        Methods.isIdentity(called) ? null : bean.methods().behind(called);
                if (method != null) {
                    MethodRules rules = new MethodRules(
                            bean,
                            method,
                            bean.views().remote().contains(view) ? MethodInterface.REMOTE : MethodInterface.LOCAL);
                    AccessRule rule = rules.permission();
                    guarded |= rule != null && !rule.isOpen();
                    if (rule == null) {
                        open.add(method.getName() + "()");
                    }
                }
            }
            if (view.isInterface()
                    && Stream.<AnnotatedElement>concat(
                                    Stream.of(view),
                                    Methods.ofView(view).stream().filter(method -> !method.isDefault()))
                            .anyMatch(each -> OF_CLASSES.stream().anyMatch(each::isAnnotationPresent))) {
                Logger.getLogger("dev.graft")
                        .warning(
                                "Annotations for roles, transactions, locks and asynchronous calls have no effect on the interface "
                                        + view.getName() + ". Put them on " + bean + ".");
            }
        }
        if (guarded && !open.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .warning(
                            "Some methods of " + bean + " need a role, but anyone may call " + String.join(", ", open)
                                    + ". An annotation on a class does not cover inherited methods. Give each @RolesAllowed or @PermitAll.");
        }
    }

    private boolean isAnywhere(Class<? extends Annotation> annotation) {
        return bean.getBeanClass().isAnnotationPresent(annotation)
                || !bean.methods().with(annotation).isEmpty();
    }

    /** Application servers start with these, so it is no failure. */
    private void ignored(String why) {
        Logger.getLogger("dev.graft").warning(why + ". On " + bean + " that has no effect, so remove it.");
    }

    private void checkMethod(Class<?> view, Method ofView) {
        if (!Modifier.isPublic(ofView.getModifiers()) || Methods.isIdentity(ofView)) {
            return;
        }
        Method method = bean.methods().behind(ofView);
        if (method == null) {
            throw problem("It has no public method for " + Names.of(ofView) + ".", "Implement the interface.");
        }
        if (!view.isInterface() && Modifier.isFinal(method.getModifiers())) {
            throw new ProblemException(
                    Names.of(method), "It is final, so a call would not reach the session bean.", "Remove final.");
        }
        MethodRules rules = new MethodRules(
                bean, method, bean.views().remote().contains(view) ? MethodInterface.REMOTE : MethodInterface.LOCAL);
        AccessRule unused = rules.permission();
        if (rules.isAsynchronous() && ofView.getReturnType() != void.class && ofView.getReturnType() != Future.class) {
            throw new ProblemException(
                    Names.of(method),
                    "It is asynchronous, so it cannot return a "
                            + ofView.getReturnType().getName() + ".",
                    "Return void or a java.util.concurrent.Future.");
        }
    }

    private ProblemException problem(String why, String remedy) {
        return new ProblemException(bean.toString(), why, remedy);
    }
}
