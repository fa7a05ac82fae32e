package dev.graft.internal.ejb.model;

import dev.graft.internal.ejb.descriptor.EjbJar;
import dev.graft.internal.ejb.descriptor.MethodInterface;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import jakarta.annotation.security.RunAs;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateful;
import jakarta.ejb.StatefulTimeout;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.weld.ejb.spi.BusinessInterfaceDescriptor;
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * One session bean, with ejb-jar.xml laid over its annotations. It is also the bean's description for Weld.
 *
 * @param <T> its class
 */
public final class BeanDefinition<T> implements EjbDescriptor<T> {
    private final String name;
    private final Class<T> type;
    private final SessionType kind;
    private final boolean webService;
    private final XmlElement xml;
    private final EjbJar jar;
    private final Methods methods;
    private final Views views;
    private final boolean beanManaged;

    /** {@code xml} is its {@code <session>}, which may be empty. */
    BeanDefinition(String name, Class<T> type, SessionType kind, XmlElement xml, EjbJar jar, ClassLoader loader) {
        this.name = name;
        this.type = type;
        this.webService = Arrays.stream(type.getAnnotations())
                .anyMatch(each -> each.annotationType()
                        .getName()
                        .matches("jakarta\\.(jws\\.WebService|xml\\.ws\\.WebServiceProvider)"));
        this.kind = kind;
        this.xml = xml;
        this.jar = jar;
        this.methods = new Methods(type);
        this.views = Views.of(type, xml, loader);
        TransactionManagement declared = type.getAnnotation(TransactionManagement.class);
        this.beanManaged = TransactionManagementType.BEAN
                == (xml.child("transaction-type") != null
                        ? Values.choice(xml, "transaction-type", TransactionManagementType.class)
                        : declared == null ? null : declared.value());
    }

    @Override
    public String getEjbName() {
        return name;
    }

    @Override
    public Class<T> getBeanClass() {
        return type;
    }

    public SessionType kind() {
        return kind;
    }

    public XmlElement xml() {
        return xml;
    }

    public EjbJar jar() {
        return jar;
    }

    public Methods methods() {
        return methods;
    }

    public Views views() {
        return views;
    }

    public boolean managesTransactions() {
        return beanManaged;
    }

    public boolean managesConcurrency() {
        ConcurrencyManagement declared = type.getAnnotation(ConcurrencyManagement.class);
        return ConcurrencyManagementType.BEAN
                == (xml.child("concurrency-management-type") != null
                        ? Values.choice(xml, "concurrency-management-type", ConcurrencyManagementType.class)
                        : declared == null ? null : declared.value());
    }

    /** Whether a REST runtime fills a field or a setter of it, which Jersey does with the objects of one request. */
    public boolean takesRequestValues() {
        Stream<Field> fields = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()));
        return Stream.<AnnotatedElement>concat(fields, methods.all().stream())
                .flatMap(member -> Arrays.stream(member.getDeclaredAnnotations()))
                .anyMatch(each ->
                        each.annotationType().getName().matches("jakarta\\.ws\\.rs\\.(core\\.Context|\\w+Param)"));
    }

    public boolean startsEagerly() {
        return Values.flag(xml, "init-on-startup", type.isAnnotationPresent(Startup.class));
    }

    /** The names of the singletons that start before it. */
    public List<String> dependsOn() {
        XmlElement listed = xml.child("depends-on");
        DependsOn declared = type.getAnnotation(DependsOn.class);
        Stream<String> links = listed != null
                ? listed.children("ejb-name").stream().map(XmlElement::text)
                : declared == null ? Stream.of() : Arrays.stream(declared.value());
        return links.map(Values::beanName).toList();
    }

    /** How long a stateful instance may be idle. Negative for no limit. */
    public long idleNanos() {
        XmlElement limit = xml.child("stateful-timeout");
        StatefulTimeout declared = type.getAnnotation(StatefulTimeout.class);
        return limit != null
                ? Values.nanos(limit)
                : declared == null ? -1 : declared.unit().toNanos(declared.value());
    }

    /** The role in which it calls other beans, or null for that of its caller. */
    public @Nullable String runAs() {
        XmlElement identity = xml.child("security-identity");
        if (identity != null) {
            XmlElement role = identity.child("run-as");
            return role == null ? null : role.requiredText("role-name");
        }
        RunAs declared = type.getAnnotation(RunAs.class);
        return declared == null ? null : declared.value();
    }

    /** The role that a name in the bean's code stands for. */
    public String roleBehind(String reference) {
        return xml.children("security-role-ref").stream()
                .filter(each -> each.textOf("role-name").equals(reference)
                        && !each.textOf("role-link").isEmpty())
                .map(each -> each.textOf("role-link"))
                .findFirst()
                .orElse(reference);
    }

    /** The name that only {@code @EJB(mappedName)} goes by, or the empty string. */
    public String mappedName() {
        Stateless stateless = type.getAnnotation(Stateless.class);
        Stateful stateful = type.getAnnotation(Stateful.class);
        Singleton singleton = type.getAnnotation(Singleton.class);
        return stateless != null
                ? stateless.mappedName()
                : stateful != null ? stateful.mappedName() : singleton != null ? singleton.mappedName() : "";
    }

    @Override
    public Collection<BusinessInterfaceDescriptor<?>> getLocalBusinessInterfaces() {
        return views.local().stream()
                .<BusinessInterfaceDescriptor<?>>map(View::new)
                .toList();
    }

    @Override
    public Collection<BusinessInterfaceDescriptor<?>> getRemoteBusinessInterfaces() {
        return views.remote().stream()
                .<BusinessInterfaceDescriptor<?>>map(View::new)
                .toList();
    }

    @Override
    public Collection<Method> getRemoveMethods() {
        return methods.all().stream()
                .filter(method ->
                        new MethodRules(this, method, MethodInterface.LOCAL).removal() != MethodRules.Removal.NEVER)
                .toList();
    }

    @Override
    public boolean isStateless() {
        return kind == SessionType.STATELESS;
    }

    public boolean isWebService() {
        return webService;
    }

    @Override
    public boolean isSingleton() {
        return kind == SessionType.SINGLETON;
    }

    @Override
    public boolean isStateful() {
        return kind == SessionType.STATEFUL;
    }

    @Override
    public boolean isMessageDriven() {
        return false;
    }

    @Override
    public boolean isPassivationCapable() {
        Stateful declared = type.getAnnotation(Stateful.class);
        return isStateful()
                && Values.flag(xml, "passivation-capable", declared == null || declared.passivationCapable());
    }

    @Override
    public String toString() {
        return name.equals(type.getSimpleName()) ? type.getName() : type.getName() + " (" + Text.plain(name) + ")";
    }

    private record View<V>(Class<V> getInterface) implements BusinessInterfaceDescriptor<V> {}
}
