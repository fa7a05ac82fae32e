package dev.graft.internal.ejb.model;

import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.TestMode;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.ejb.descriptor.EjbJar;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.ejb.descriptor.WebXml;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import jakarta.annotation.security.DeclareRoles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBs;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The session beans of an application, and what they have in common. */
public final class EjbModule {
    /** The annotations that make a class an enterprise bean. */
    public static final Set<String> ANNOTATIONS = Set.of(
            Stateless.class.getName(),
            Stateful.class.getName(),
            Singleton.class.getName(),
            MessageDriven.class.getName());

    private final ClassLoader loader;
    private final EjbJar jar;
    private final WebXml webXml;
    private final String name;
    private final Map<String, BeanDefinition<?>> beans = new TreeMap<>();
    private final List<BeanDefinition<?>> ofCdi;
    private final List<Class<?>> withReferences = new ArrayList<>();
    private final DeploymentProblems findings;
    private final @Nullable TestMode test;

    /** What Weld can start in spite of is left in {@code findings}, so that one report has it with all that follows. */
    public EjbModule(ApplicationSetup application, DeploymentProblems findings) throws IOException {
        this.loader = application.loader();
        this.findings = findings;
        this.test = application.services().find(TestMode.class);
        List<ScannedEntry> entries = application.discovered().entries().stream()
                .filter(each -> each.entry().role() != ClassPathEntry.Role.SERVER
                        || each.verdict().isBeanArchive())
                .filter(each -> each.verdict() != ScannedEntry.Verdict.EXCLUDED
                        && each.verdict() != ScannedEntry.Verdict.PART_OF_SERVER)
                .toList();
        this.jar = EjbJar.of(application.descriptors(), entries);
        this.webXml = new WebXml(application.descriptors());
        this.name = ModuleName.of(
                webXml,
                jar,
                application.descriptors().archive(),
                application.description().name());

        AnnotatedClasses classes = new AnnotatedClasses(application.discovered(), entries, loader);
        findings.orFail(() -> define(classes.with(ANNOTATIONS)));
        this.ofCdi = beans.values().stream()
                .filter(bean -> !classes.isHiddenFromCdi(bean.getBeanClass()) && isWanted(bean))
                .toList();
        classes.with(Set.of(EJB.class.getName(), EJBs.class.getName()))
                .forEach(each -> findings.note(() -> withReferences.add(load(each))));
        beans.values().forEach(bean -> findings.note(new BeanChecks(bean)::checkRules));
        findings.note(new ModuleChecks(beans, jar, loader)::check);
    }

    private void define(List<String> annotated) {
        Map<String, XmlElement> sessions = new LinkedHashMap<>();
        Problems.collect(jar.all("enterprise-beans", "session"), session -> {
            XmlElement earlier = sessions.putIfAbsent(session.requiredText("ejb-name"), session);
            if (earlier != null) {
                throw new ProblemException(
                        session.location(),
                        "This bean is also described in " + earlier.location() + ".",
                        "Merge the two, or rename one.");
            }
        });
        Problems.collect(annotated, className -> defineAnnotated(load(className), sessions));
        Problems.collect(sessions.values(), session -> {
            String beanName = session.textOf("ejb-name");
            if (!beans.containsKey(beanName)) {
                Class<?> type = Values.type(session, "ejb-class", loader);
                Set<SessionType> kinds = declaredOn(type).keySet();
                add(
                        beanName,
                        type,
                        session.child("session-type") == null && !kinds.isEmpty()
                                ? kinds.iterator().next()
                                : Values.choice(session, "session-type", SessionType.class),
                        session);
            }
        });
    }

    private Class<?> load(String className) {
        try {
            return Class.forName(className, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            throw unloadable(className, e);
        }
    }

    private static ProblemException unloadable(String className, Throwable cause) {
        return new ProblemException(
                Text.plain(className), "It cannot be loaded: " + cause + ".", "Add the library that it needs.");
    }

    /** The name that each annotation gives. */
    private static Map<SessionType, String> declaredOn(Class<?> type) {
        Map<SessionType, String> declared = new EnumMap<>(SessionType.class);
        for (Annotation annotation : type.getDeclaredAnnotations()) {
            if (annotation instanceof Stateless stateless) {
                declared.put(SessionType.STATELESS, stateless.name());
            } else if (annotation instanceof Stateful stateful) {
                declared.put(SessionType.STATEFUL, stateful.name());
            } else if (annotation instanceof Singleton singleton) {
                declared.put(SessionType.SINGLETON, singleton.name());
            }
        }
        return declared;
    }

    private void defineAnnotated(Class<?> type, Map<String, XmlElement> sessions) {
        Map<SessionType, String> declared = declaredOn(type);
        if (type.isAnnotationPresent(MessageDriven.class)) {
            findings.add(
                    new Problem(
                            type.getName(),
                            "Graft has no message-driven beans, so it would never get a message.",
                            "Remove @MessageDriven, and have a @Startup singleton register a listener with your broker's client."));
        } else if (declared.size() > 1) {
            throw new ProblemException(
                    type.getName(), "It has more than one of @Stateless, @Stateful and @Singleton.", "Keep one.");
        }
        declared.forEach((kind, given) -> {
            String beanName = given.isEmpty() ? type.getSimpleName() : given;
            XmlElement session = sessions.getOrDefault(
                    beanName, new XmlElement("", "session", Map.of(), "", List.of(), type.getName()));
            if ((session.child("ejb-class") != null && Values.type(session, "ejb-class", loader) != type)
                    || (session.child("session-type") != null
                            && Values.choice(session, "session-type", SessionType.class) != kind)) {
                throw new ProblemException(
                        session.location(),
                        "The annotation of " + type.getName() + " gives this name to another class or kind of bean.",
                        "Make the two agree, or rename one.");
            }
            add(beanName, type, kind, session);
        });
    }

    private void add(String beanName, Class<?> type, SessionType kind, XmlElement session) {
        BeanDefinition<?> bean;
        try {
            bean = new BeanDefinition<>(beanName, type, kind, session, jar, loader);
        } catch (LinkageError | TypeNotPresentException e) {
            throw unloadable(type.getName(), e);
        }
        BeanDefinition<?> earlier = beans.putIfAbsent(beanName, bean);
        if (earlier != null) {
            throw new ProblemException(
                    type.getName(),
                    earlier.getBeanClass().getName() + " has the same bean name, " + Text.quoted(beanName) + ".",
                    "Give one of them another, as in @" + kind + "(name = \"Other\").");
        }
        new BeanChecks(bean).checkClass();
    }

    /** False for a bean that a test has replaced, or has no need of. It can be called, and does nothing by itself. */
    public boolean isWanted(BeanDefinition<?> bean) {
        return test == null || !test.leavesOut(bean.getBeanClass());
    }

    public String name() {
        return name;
    }

    public EjbJar jar() {
        return jar;
    }

    public WebXml webXml() {
        return webXml;
    }

    /** In the order of their names. */
    public Collection<BeanDefinition<?>> beans() {
        return beans.values();
    }

    /** Those that are also beans of CDI, which one in a jar that is no bean archive is not. */
    public List<BeanDefinition<?>> beansOfCdi() {
        return ofCdi;
    }

    /** The classes that have {@code @EJB} on themselves. */
    public List<Class<?>> classesWithReferences() {
        return withReferences;
    }

    /** Every role that a bean or a descriptor names. */
    public Set<String> roles() {
        Set<String> roles = new HashSet<>(webXml.roles());
        List<XmlElement> naming = new ArrayList<>(jar.assembly("security-role"));
        naming.addAll(jar.assembly("method-permission"));
        naming.addAll(jar.all("enterprise-beans", "session", "security-role-ref"));
        naming.stream()
                .flatMap(each -> each.children().stream())
                .filter(each -> each.name().startsWith("role-"))
                .forEach(each -> roles.add(each.text()));
        for (BeanDefinition<?> bean : beans.values()) {
            List<AnnotatedElement> places = new ArrayList<>(bean.methods().all());
            for (Class<?> type = bean.getBeanClass(); type != null; type = type.getSuperclass()) {
                places.add(type);
            }
            places.stream()
                    .flatMap(place -> Arrays.stream(place.getDeclaredAnnotations()))
                    .forEach(annotation -> Collections.addAll(
                            roles,
                            annotation instanceof RolesAllowed allowed
                                    ? allowed.value()
                                    : annotation instanceof DeclareRoles declared ? declared.value() : new String[0]));
        }
        return roles;
    }
}
