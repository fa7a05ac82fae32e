package dev.graft.internal.weld;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Decorator;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.AbstractProducerBean;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bean.builtin.ConversationBean;
import org.jboss.weld.event.ObserverMethodImpl;
import org.jboss.weld.injection.producer.AbstractMemberProducer;
import org.jboss.weld.util.Beans;
import org.jspecify.annotations.Nullable;

/** What Weld knows of its beans and observers beyond CDI's interfaces. */
public final class WeldBeans {
    private WeldBeans() {}

    public static boolean isBuiltIn(Contextual<?> bean) {
        return bean instanceof AbstractBuiltInBean<?>;
    }

    /** Whether it is a managed bean or a session bean, and so has instances of its bean class. */
    public static boolean isOfClass(@Nullable Contextual<?> bean) {
        return bean instanceof AbstractClassBean<?>;
    }

    public static boolean isManagedBean(Contextual<?> bean) {
        return bean instanceof ManagedBean<?>;
    }

    public static boolean isConversation(Contextual<?> bean) {
        return bean instanceof ConversationBean;
    }

    public static boolean isPassivationCapable(Bean<?> bean) {
        return Beans.isPassivationCapableBean(bean);
    }

    /** Null unless it is a session bean. */
    public static @Nullable String ejbNameOf(@Nullable Contextual<?> bean) {
        return bean instanceof SessionBean<?> session
                ? session.getEjbDescriptor().getEjbName()
                : null;
    }

    /** The class that it is declared with. Null for a bean that an extension has made. */
    public static @Nullable Class<?> declaredTypeOf(Contextual<?> bean) {
        return bean instanceof RIBean<?> typed ? typed.getType() : null;
    }

    /** The method or the field of a producer. Null for any other bean. */
    public static @Nullable Member producerOf(Bean<?> bean) {
        return bean instanceof AbstractProducerBean<?, ?, ?> producer
                ? producer.getAnnotated().getJavaMember()
                : null;
    }

    /** The bean that has a producer. Null for any other bean. */
    public static @Nullable Bean<?> declaringBeanOf(Bean<?> bean) {
        return bean instanceof AbstractProducerBean<?, ?, ?> producer ? producer.getDeclaringBean() : null;
    }

    public static Stream<InjectionPoint> pointsOfDisposer(Bean<?> bean) {
        return bean instanceof AbstractProducerBean<?, ?, ?> producer
                        && producer.getProducer() instanceof AbstractMemberProducer<?, ?> member
                        && member.getDisposalMethod() != null
                ? member.getDisposalMethod().getInjectionPoints().stream()
                : Stream.empty();
    }

    public static List<Decorator<?>> decoratorsOf(Bean<?> bean) {
        return bean instanceof AbstractClassBean<?> ofClass ? ofClass.getDecorators() : List.of();
    }

    /** Null for an observer that an extension has made. */
    public static @Nullable Method methodOf(ObserverMethod<?> observer) {
        return observer instanceof ObserverMethodImpl<?, ?> method
                ? method.getMethod().getAnnotated().getJavaMember()
                : null;
    }

    public static Stream<InjectionPoint> pointsOf(ObserverMethod<?> observer) {
        return observer instanceof ObserverMethodImpl<?, ?> method
                ? method.getInjectionPoints().stream().map(point -> point)
                : Stream.empty();
    }
}
